/** How routing services say that a request, or one element of it, has failed. */
import { InputError, quote } from "../shared/input_error.ts";
import { terminalText } from "../shared/safe_text.ts";
import { isObject, type JsonObject } from "./parse_json.ts";

/** A reason that is an answer: the service looked, and there is no way. */
const NO_ROUTE =
  /no.?(route|path|connection)|(route|path|connection).?not.?found|zero.?results|unreachable/i;
const BAD_STATUS =
  /ERROR|FAIL|EXCEEDED|NOT_FOUND|DENIED|INVALID|LIMIT|TIME_?OUT|UNAVAILABLE|ZERO_RESULTS/;
const ERROR_KEYS = ["error", "Error", "errors", "detailedError", "errorDetails", "error_message"];
const TEXT_KEY =
  /^(status|code|title|cause|details?|(error_?)?(message|description|details|code)|errors?|(detailed|inner)error|response)$/i;
const MAX_REASON = 300;

/** The texts in an error, however a service nests them. */
function textsOf(value: unknown, depth = 0): string[] {
  if (typeof value === "string") return value ? [value] : [];
  if (depth > 4) return [];
  const parts = Array.isArray(value)
    ? value.slice(0, 3)
    : Object.entries(isObject(value) ? value : {}).filter(([key]) => TEXT_KEY.test(key)).map((
      [, part],
    ) => part);
  return [...new Set(parts.flatMap((part) => textsOf(part, depth + 1)))];
}

function shown(reason: string): string {
  return `"${
    terminalText(reason.length > MAX_REASON ? `${reason.slice(0, MAX_REASON)}...` : reason)
  }"`;
}

/** Why an element of a reply has no cost, if it says that it has none. */
function reasonIn(element: JsonObject): string | undefined {
  const { status, statusCode, condition, hasError } = element;
  const code = isObject(status) ? status.code : undefined;
  const failed = (code && code !== "OK") ||
    (typeof status === "string" && BAD_STATUS.test(status)) ||
    hasError === true || Number(statusCode) >= 400 ||
    ERROR_KEYS.some((key) =>
      element[key] !== undefined && (textsOf(element[key]).length > 0 || Object(element[key]).code)
    );
  if (failed) {
    return textsOf(element).join(": ") || `code ${quote(code ?? statusCode ?? "unknown")}`;
  }
  return condition === "ROUTE_NOT_FOUND" ? condition : undefined;
}

/**
 * Whether the element says that there is no route. Throws if it says that it failed, since then
 * nobody knows whether there is one.
 *
 * @param where Names the element.
 */
export function saysNoRoute(element: JsonObject, where: () => string): boolean {
  const reason = reasonIn(element);
  if (reason === undefined) return false;
  if (NO_ROUTE.test(reason)) return true;
  throw new InputError(
    `the reply has no cost ${where()}, as the service failed there: ${shown(reason)}`,
  );
}

/** The words for a route that was found, as a `status` or a `condition`. */
const FOUND = /^(OK|SUCCESS|\w*(EXISTS|UNSPECIFIED))$/i;

/** Throws if an element of a matrix has a cost beside a status that is not known to allow it. */
export function checkStatus({ status, condition }: JsonObject, where: () => string): void {
  const odd = [status, condition].find((word) =>
    word && typeof word === "string" && !FOUND.test(word)
  );
  if (odd) {
    throw new InputError(`the cost ${where()} may not hold, as the reply says ${quote(odd)}`);
  }
}

/** The error for a reply that holds a reason in place of a matrix, if `value` is one. */
export function refusal(value: unknown): InputError | undefined {
  const reason = firstReason(value, 0);
  if (reason === undefined) return undefined;
  return new InputError(`expected a matrix, found a reply that says ${shown(reason)}`);
}

function firstReason(value: unknown, depth: number): string | undefined {
  if (depth > 5 || typeof value !== "object" || value === null) return undefined;
  if (isObject(value)) {
    const texts = depth === 0 ? textsOf(value).filter((text) => !/^(ok|success)$/i.test(text)) : [];
    const explains = depth === 0 &&
      (typeof (value.message ?? value.code) === "string" || Number(value.status) >= 400 ||
        /^[A-Z_]+$/.test(texts[0] ?? ""));
    const reason = reasonIn(value) ?? (explains ? texts.join(": ") : undefined);
    if (reason) return reason;
  }
  for (const part of Object.values(value).slice(0, 100)) {
    const reason = firstReason(part, depth + 1);
    if (reason) return reason;
  }
}
