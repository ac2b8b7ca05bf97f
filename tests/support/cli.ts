/** Runs the real program, as a user would. */
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** Set this to an import map's path to have the program under test use it too. */
const IMPORT_MAP = Deno.env.get("LIMITCROSS_IMPORT_MAP");

/** The words that run a script of the project, to which its path and arguments are added. */
export const DENO_RUN = [
  Deno.execPath(),
  "run",
  "-A",
  `--config=${ROOT}deno.json`,
  ...IMPORT_MAP ? [`--import-map=${IMPORT_MAP}`] : [],
];

const PROGRAM = [...DENO_RUN, `${ROOT}main.ts`];

interface Options {
  cwd?: string;
  /** The words before the arguments. Default: `main.ts` in Deno. */
  program?: string[];
  stdin?: string | Uint8Array<ArrayBuffer>;
}

/** Starts a program with all three streams piped. */
export function start(args: string[], { cwd, program = PROGRAM }: Options = {}) {
  return new Deno.Command(program[0], {
    args: [...program.slice(1), ...args],
    cwd,
    env: { NO_COLOR: "1" },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

/** Runs it to the end. `records` is stdout as JSON Lines. */
export async function limitcross(args: string[], { stdin = "", ...options }: Options = {}) {
  const child = start(args, options);
  const fed = new Blob([stdin]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ code, stdout: bytes, stderr }] = await Promise.all([child.output(), fed]);
  const stdout = new TextDecoder().decode(bytes);
  return {
    code,
    bytes,
    stdout,
    stderr: new TextDecoder().decode(stderr),
    get records() {
      return stdout.split("\n").filter(Boolean).map((line) => JSON.parse(line));
    },
  };
}

/** Runs a bash script, in which `limitcross` is the program and any failure in a pipe counts. */
export function shell(script: string, options: Options = {}) {
  const quoted = PROGRAM.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
  const program = ["bash", "-o", "pipefail", "-ec"];
  return limitcross([`limitcross() { ${quoted} "$@"; }\n${script}`], { ...options, program });
}

/** Calls `use` with a new folder that holds `files`, given by path, and removes it afterwards. */
export async function inFolder<T>(
  files: Record<string, string>,
  use: (folder: string) => T | Promise<T>,
) {
  const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "limitcross-" }));
  try {
    for (const [path, content] of Object.entries(files)) {
      Deno.mkdirSync(`${folder}/${path}`.replace(/[^/]*$/, ""), { recursive: true });
      Deno.writeTextFileSync(`${folder}/${path}`, content);
    }
    return await use(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
