/** The part of `@std/assert` that the project uses, over `node:assert`. */
import strict from "node:assert/strict";

// deno-lint-ignore no-explicit-any
type ErrorClass = abstract new (...args: any[]) => Error;

export function assert(condition: unknown, message = "expected a true value"): asserts condition {
  strict.ok(condition, message);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  try {
    strict.deepEqual(actual, expected);
  } catch (error) {
    if (message) (error as Error).message = `${message}: ${(error as Error).message}`;
    throw error;
  }
}

export function assertStringIncludes(actual: string, expected: string, message = ""): void {
  assert(actual.includes(expected), `expected "${actual}" to contain "${expected}" ${message}`);
}

export function assertMatch(actual: string, expected: RegExp, message?: string): void {
  assert(expected.test(actual), `expected "${actual}" to match ${expected} ${message ?? ""}`);
}

function checked(error: unknown, kind?: ErrorClass, text?: string): Error {
  if (kind) assert(error instanceof kind, `expected ${kind.name}, got ${error}`);
  if (text) assertStringIncludes((error as Error).message, text);
  return error as Error;
}

export function assertThrows(action: () => unknown, kind?: ErrorClass, text?: string): Error {
  try {
    action();
  } catch (error) {
    return checked(error, kind, text);
  }
  return strict.fail("expected an exception");
}

export function assertRejects(
  action: () => Promise<unknown>,
  kind?: ErrorClass,
  text?: string,
): Promise<Error> {
  return action().then(() => strict.fail("expected a rejection"), (e) => checked(e, kind, text));
}
