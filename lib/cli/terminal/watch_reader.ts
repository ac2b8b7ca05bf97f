/** A process that exits with 0 when stdout loses its reader, and with 1 when the launcher goes. */
import { readerGone } from "./reader_gone.ts";

setInterval(() => readerGone() && Deno.exit(0), 50);
await Deno.stdin.read(new Uint8Array(1));
Deno.exit(1);
