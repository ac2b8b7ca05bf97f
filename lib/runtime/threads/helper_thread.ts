/** A thread that only helps: its pool has no jobs. */
import { serve } from "./serve.ts";

serve(() => Promise.reject(new Error("this thread takes no jobs")));
