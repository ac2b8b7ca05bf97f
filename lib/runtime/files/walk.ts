export interface WalkOptions {
  /** Leaves out a file or a whole directory, without a call to `onSkip`. */
  skip?: (path: string) => boolean;
  /** Told of each entry that is plainly not an instance, and of each directory met again. */
  onSkip?: (path: string) => void;
}

/** The subfolder that marks the output of a batch. */
const BATCH_MARK = ".limitcross";

const OTHER_NAME = new RegExp(
  "^(\\.|~\\$)|~$|^(readme|licen[cs]e|copying|changelog|notice|authors|makefile)(\\.|$)" +
    "|^(thumbs\\.db|desktop\\.ini|__macosx|__pycache__|node_modules)$",
  "i",
);
const OTHER_EXTENSION = new RegExp(
  "\\.(tour|sol|par|lp|md|rst|tex|html?|pdf|docx?|png|jpe?g|gif|svg|py|pyc|ipynb|r|m|jl|[jt]s|sh" +
    "|bat|[ch]|cpp|exe|log|bak|tmp|ya?ml|toml|ini)(\\.gz)?$",
  "i",
);

/** The files that `paths` stand for, in order. `-` stands for itself. */
export async function* filesUnder(paths: string[], options?: WalkOptions): AsyncGenerator<string> {
  for (const path of paths) yield* path === "-" ? [path] : instanceFiles(path, options);
}

/**
 * The instance files under `path`, in natural order. Any path but a directory is given back as it
 * is, even one that cannot be read: the error comes when it is opened.
 */
export async function* instanceFiles(
  path: string,
  options: WalkOptions = {},
): AsyncGenerator<string> {
  const info = await Deno.stat(path).catch(() => undefined);
  if (info?.isDirectory) yield* walk(path, options, []);
  else yield path;
}

/** `seen` holds the real paths of the directories above, and of those entered through a link. */
async function* walk(
  directory: string,
  options: WalkOptions,
  seen: string[],
  linked = false,
): AsyncGenerator<string> {
  const listing = await list(directory).catch(() => undefined);
  if (!listing) return yield directory;
  if (seen.includes(listing.real)) return options.onSkip?.(directory);
  if (listing.entries.some(({ name }) => name === BATCH_MARK)) {
    return seen.length > 0 ? options.onSkip?.(directory) : yield* results(directory, options);
  }
  const place = seen.push(listing.real) - 1;
  for (const entry of listing.entries) {
    const path = join(directory, entry.name);
    if (options.skip?.(path)) continue;
    const kind = OTHER_NAME.test(entry.name) ? undefined : await kindOf(path, entry);
    if (kind?.isDirectory) yield* walk(path, options, seen, entry.isSymlink);
    else if (kind?.isFile && !OTHER_EXTENSION.test(entry.name)) yield path;
    else options.onSkip?.(path);
  }
  if (!linked) seen.splice(place, 1);
}

/** The records in a batch's folder, which also holds summaries and exports. */
async function* results(directory: string, options: WalkOptions): AsyncGenerator<string> {
  for (const { name, isDirectory } of (await list(directory)).entries) {
    const path = join(directory, name);
    if (name === BATCH_MARK || options.skip?.(path)) continue;
    if (isDirectory) yield* results(path, options);
    else if (name.endsWith(".jsonl")) yield path;
  }
}

function join(directory: string, name: string): string {
  return `${directory.replace(/\/+$/, "")}/${name}`;
}

async function list(directory: string): Promise<{ real: string; entries: Deno.DirEntry[] }> {
  const keyed = Array.from(Deno.readDirSync(directory), (entry) => ({
    entry,
    key: naturalKey(entry.name),
  }));
  keyed.sort((a, b) => a.key < b.key ? -1 : a.key > b.key ? 1 : 0);
  return { real: await Deno.realPath(directory), entries: keyed.map(({ entry }) => entry) };
}

/** A link to nothing counts as a file, so that it is reported; a link to itself does not. */
async function kindOf(
  path: string,
  entry: Deno.DirEntry,
): Promise<Pick<Deno.DirEntry, "isDirectory" | "isFile">> {
  if (!entry.isSymlink) return entry;
  return await Deno.stat(path).catch((error) => ({
    isDirectory: false,
    isFile: !(error instanceof Deno.errors.FilesystemLoop),
  }));
}

/** Sorts digits by their value and letters without regard to case, in every locale alike. */
function naturalKey(name: string): string {
  const sized = name.toLowerCase().replace(
    /0*(\d+)/g,
    (_, digits) => String(digits.length).padStart(3, "0") + digits,
  );
  return `${sized}\0${name}`;
}
