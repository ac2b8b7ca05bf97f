/**
 * The data sets of neural solvers, with an instance a line: `x y x y ... output 1 3 2 1`, or a flat
 * matrix in place of the points. The tour after `output` tells the number of cities, and no more.
 */
import { fromNumbers } from "../instance/from_numbers.ts";
import type { ByteReader } from "../shared/byte_reader.ts";
import { InputError, unexpected } from "../shared/input_error.ts";
import type { Failure, RawInstance, ReadOptions } from "../shared/raw_instance.ts";

/** Whether the file, which starts with `head`, is such a data set. Nothing is consumed. */
export async function holdsLearningLines(reader: ByteReader, head: string): Promise<boolean> {
  if (!/^[-+\d.e \t]{7,}(output|o?u?t?p?u?$)/i.test(head)) return false;
  return await reader.lookAhead(async () => {
    await reader.nextContent();
    const line = await reader.restOfLine().catch((error) => {
      if (reader.failed) throw error;
      return ""; // Too long to be such a line.
    });
    return /\d[ \t]+output[ \t]+\d/i.test(line);
  });
}

/** The instance of each line. A bad line spoils no other. */
export async function* readLearningLines(
  reader: ByteReader,
  options: ReadOptions,
): AsyncGenerator<RawInstance | Failure> {
  for (let stacked = await reader.nextContent(); stacked;) {
    const { line } = reader;
    const text = await reader.restOfLine();
    stacked = await reader.nextContent() && reader.bytes[reader.at] !== 0x1a;
    try {
      yield { ...instanceIn(text, options), where: `line ${line}`, stacked };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      yield { failure: new InputError(error.reason, { line }) };
    }
  }
}

function instanceIn(text: string, options: ReadOptions): RawInstance {
  const [numbers, tour] = text.split(/\soutput\s/i).map((part) => part.trim().split(/\s+/));
  if (!tour) throw unexpected('numbers, "output" and a tour', text);
  const n = new Set(tour).size;
  const as = options.as ??
    (numbers.length === 2 * n ? "places" : numbers.length === n * n && "matrix");
  if (!as) {
    const expected = `${2 * n} coordinates or ${n * n} costs for a tour of ${n} cities`;
    throw unexpected(expected, numbers.length);
  }
  const values = {
    height: 1,
    width: () => numbers.length,
    at: (_: number, at: number) => numbers[at],
  };
  const raw = fromNumbers(values, { ...options, as });
  return { ...raw, detail: [raw.detail, "the given tour is not used"].filter(Boolean).join(", ") };
}
