import { assertEquals } from "@std/assert";
import { Random } from "../../lib/model/random.ts";
import {
  assertRefused,
  assertWarnings,
  lines,
  matrixOf,
  read,
  readAll,
  square,
  X,
} from "./support.ts";

const M = [[0, 12, 31, 17], [29, 0, 14, 38], [18, 41, 0, 13], [33, 22, 39, 0]];
const ABCD = ["A", "B", "C", "D"];
const each = (change, rows = M) => rows.map((row, i) => row.map((cost, j) => change(cost, i, j)));
const COLUMNS = each((_, i, j) => M[j][i]);
/** The rows, each between `open` and `close`. */
const rowsOf = (open, close, between, rows = M, separator = ", ") =>
  rows.map((row) => open + row.join(separator) + close).join(between);
const python = (rows = M) => `[${rowsOf("[", "]", ",\n    ", rows)}]`;
const matlab = (rows = M) => `[${rowsOf("", "", "; ", rows, " ")}]`;
const ampl = (rows = M) => lines(rows.map((row, at) => [ABCD[at], ...row]), " ");
const triples = each((cost, i, j) => [ABCD[i], ABCD[j], cost]).flat();

/** Spellings of M: the text, the labels, and a part of each warning. */
const SPELLINGS = {
  "Python": [`costs = ${python()}\n`],
  "Python with types and comments": [
    `# it's [1, 2]\nimport numpy as np\ncost: list[list[int]] = [\n${
      rowsOf("  [", "],  # row (1\n", "")
    }]\n`,
  ],
  "tuples": [`(${rowsOf("(", ")", ", ")})`],
  "a call of NumPy": [`D = np.array(${python(each((cost) => `${cost}.`))}, dtype=np.float32)`],
  "NumPy's repr": [`array(${python()})`],
  "NumPy's printout": [`[${rowsOf("[ ", "]", "\n ", M, "  ")}]\n`],
  "NumPy's printout with wrapped rows": [
    `[${M.map(([a, b, c, d]) => `[${a} ${b} ${c}\n  ${d}]`).join("\n ")}]`,
  ],
  "NumPy's scalars": [python(each((cost) => `np.float64(${cost}.0)`))],
  "a list of arrays": [`[${rowsOf("array([", "])", ", ")}]`],
  "a tensor": [`tensor(${python()}, device='cuda:0')`],
  "a dictionary": [
    `{'names': ['A', 'B', 'C', 'D'], 'distance_matrix': ${python()}, 'depot': 0}`,
    ABCD,
  ],
  "a function that fills one": [
    `def model():\n    """Stores the data (all)."""\n    data = {}\n    data["time_matrix"] = ${python()}\n` +
    `    data["time_windows"] = [(0, 5), (7, 12), (10, 15), (16, 18)]\n    data["demands"] = [0, 1, 1, 0]\n` +
    `    return data\nprint(data["time_matrix"][0][1], max(1, 2))\n`,
  ],
  "a data frame": [
    `cities = ["A", "B", "C", "D"]\ndf = pd.DataFrame(${python()}, index=cities)`,
    ABCD,
  ],
  "two matrices": [`dist = ${python(COLUMNS)}\ntime = ${python()}\n`, undefined, '"dist"'],
  "a constant": [`FAR = 41\nd = ${python(each((cost) => cost === 41 ? "FAR" : cost))}`],
  "words on the diagonal": [`d = ${python(each((cost) => cost || "X"))}`],
  "rows alone": [rowsOf("[", "],\n", "")],
  "rows alone, and a last bracket": [
    `${rowsOf("[", "]", ",\n", each((cost) => cost || 'float("inf")'))}]`,
  ],
  "rows with no brackets": [rowsOf("", ";\n", "", M, " ")],
  "a name for each row": [`{${M.map((row, at) => `'${ABCD[at]}': [${row}]`)}}`, ABCD, "named list"],
  "a name for each row, in JSON": [
    `{${M.map((row, at) => `"${ABCD[at]}": [${row}]`)}}`,
    ABCD,
    "named list",
  ],
  "one list that is reshaped": [
    `d = np.array([${M.flat()}]).reshape(4, 4)`,
    undefined,
    "row by row",
    ".reshape",
  ],
  "AMPL's slices": [
    `param c :=\n${
      M.map((row, i) =>
        `[${ABCD[i]},*] ${row.slice(0, 3).map((cost, j) => `${ABCD[j]} ${cost}`).join(" ")}\n`
      ).join("")
    }` +
    "[*,D] A 17 B 38 C 13;",
    ABCD,
  ],
  "rows alone in one line": [rowsOf("[", "]", ", ")],
  "rows alone, with blanks": [rowsOf("[", "]\n", "", M, " ")],
  "rows alone, in braces": [rowsOf("{", "},\n", "")],
  "rows alone, in parentheses": [rowsOf("(", ")\n", "")],
  "a semicolon after JSON": [`${JSON.stringify(M)};\n`],
  "YAML": [`size: 4\ncosts:\n${rowsOf("  - [", "]\n", "")}depot: 0\n`],
  "a block from Markdown": ["Here's the matrix:\n```python\n" + `d = ${python()}` + "\n```\n"],
  "MATLAB": [`% distances\nD = ${matlab()};`],
  "MATLAB with no name": [matlab()],
  "MATLAB with line ends": [`D = [\n${lines(M, "\t", "\r\n")}];`],
  "MATLAB with commas": [`[${rowsOf("", "", ";\n")}]`],
  "MATLAB with continued lines": [
    `D = [ ...\n${M.map(([a, b, c, d]) => `${a} ${b} ...\n ${c} ${d}`).join("\n")}];`,
  ],
  "MATLAB, transposed": [`D = ${matlab(COLUMNS)}';`, undefined, "column by column"],
  "NumPy, transposed": [`D = np.array(${python(COLUMNS)}).T`, undefined, "column by column"],
  "Julia": [`d = Float64${matlab()}`],
  "R by rows": [
    `d <- matrix(c(${M.join(",\n")}), nrow = 4, byrow = TRUE)`,
  ],
  "R by columns": [`d <- matrix(c(${COLUMNS.join(",\n")}), 4, 4)`, undefined, "column by column"],
  "R's rbind": [`d <- rbind(${rowsOf("c(", ")", ",\n")})`],
  "R's cbind": [`d <- cbind(${rowsOf("c(", ")", ",\n", COLUMNS)})`, undefined, "column by column"],
  "braces": [`{${rowsOf("{", "}", ",")}}`],
  "braces over many lines": [`{\n${rowsOf("  {", "},\n", "")}}`],
  "C": [
    `#include <stdio.h>\n#define N 4\n/* in km,\n {1, 2} */\nint d[N][4] = {${
      rowsOf("{", "}", ", // next\n")
    }};`,
  ],
  "C in one list": [`float cost[16] = {\n${each((cost) => `${cost}.0f`).join(",\n")}\n};`],
  "C++": [`const std::vector<std::vector<int64_t>> distance_matrix{\n${rowsOf("{", "},\n", "")}};`],
  "Java": [
    `long[][] cost = new long[][] {${
      rowsOf("new long[]{", "}", ", ", each((cost) => `${cost}L`))
    }};`,
  ],
  "C#": [`long[,] Costs = {${rowsOf("{", "}", ", ")}};`],
  "Rust": [`let d: Vec<Vec<u32>> = vec![${rowsOf("vec![", "]", ", ")}];`],
  "Go": [`d := [][]int{\n${rowsOf("\t{", "},\n", "")}}`],
  "JavaScript": [`const costs = ${JSON.stringify(M)};\nexport default costs;`],
  "OPL": [`n = 4;\nc = [${rowsOf("[", "]", " ", M, " ")}];`],
  "MiniZinc": [`n = 4; % cities\ncost = [| ${rowsOf("", "", "\n | ")} |];`],
  "MiniZinc with a declaration": [`array[1..4, 1..4] of int: d = [|${rowsOf("", ",", "|")}|];`],
  "MiniZinc's array2d": [`d = array2d(1..4, 1..4, [${M.flat()}]);`, undefined, "row by row"],
  "AMPL": [
    `set V := A B C D;\nparam n := 4;\nparam d : A B C D :=\n${ampl()};\nparam q := A 1 B 2 C 3 D 4;\nend;`,
    ABCD,
  ],
  "AMPL, transposed": [
    `param d (tr): A B C D :=\n${ampl(each((cost) => cost || ".", COLUMNS))};`,
    ABCD,
  ],
  "AMPL with a default": [
    `param d default 41 : A B C D :=\n${ampl(each((cost) => cost === 41 ? "." : cost))};`,
    ABCD,
  ],
  "AMPL in two blocks": [
    `param d : A B :=\n${ampl(M.map((row) => row.slice(0, 2)))}: C D :=\n${
      ampl(M.map((row) => row.slice(2)))
    };`,
    ABCD,
  ],
  "AMPL's list": [`param c :=\n${lines(triples, " ")};`, ABCD],
  "AMPL's list with a default": [
    `param c default 41 :=\n${lines(triples.filter(([, , cost]) => cost !== 41), " ")};`,
    ABCD,
  ],
  "AMPL's list of two": [
    `param : E : toll cost :=\n${lines(triples.map(([a, b, cost]) => [a, b, 1, cost]), " ")};`,
    ABCD,
  ],
  "a factor after it": [`d = np.array(${python()}) * 60`, undefined, '"*"'],
  "a factor before it": [`d = 0.5 * ${matlab()};`, undefined, '"*"'],
  "a function round it": [`d = np.triu(${python()})`, undefined, "np.triu"],
  "a later change": [`D = ${matlab()};\nD = D + D';\n`, undefined, "line 2"],
  "a later change of one entry": [`d = ${python()}\nd[0][1] = 99\n`, undefined, "line 5"],
  "brackets only in a title": [`size = (4, 4)\nunit = [km]\n${lines(M)}`],
  "an open bracket in a label": [lines([["(A", "B", "C", "D"], ...M]), ["(A", "B", "C", "D"]],
  "brackets only in the labels": [
    lines([
      ["", "(0, 1)", "(2, 3)", "(4, 5)", "(6, 7)"],
      ...M.map((row, at) => [`(${2 * at}, ${2 * at + 1})`, ...row]),
    ], "\t"),
    ["(0, 1)", "(2, 3)", "(4, 5)", "(6, 7)"],
  ],
};

for (const [name, [content, labels, ...warnings]] of Object.entries(SPELLINGS)) {
  Deno.test(`code: ${name}`, async () => {
    const record = await read(content);
    assertEquals([matrixOf(record), record.labels], [M, labels]);
    assertWarnings(record, warnings);
  });
}

Deno.test("each language's infinity is no arc", async () => {
  const words =
    "np.inf math.inf float('inf') Inf INF nan None NA INT_MAX Integer.MAX_VALUE sys.maxsize " +
    "Double.POSITIVE_INFINITY std::numeric_limits<int>::max() BIG";
  for (const word of words.split(" ")) {
    const rows = python(each((cost) => cost === 14 ? word : cost));
    for (const text of [`BIG = float("inf")\nd = ${rows}`, ...word === "BIG" ? [] : [rows]]) {
      assertEquals(matrixOf(await read(text)), each((cost) => cost === 14 ? X : cost), text);
    }
  }
});

Deno.test("--field names a variable", async () => {
  const code = `a = ${python(COLUMNS)}\nb = ${python()}\n`;
  await assertRefused(code, ['"a", "b"', "--field"]);
  assertEquals(matrixOf(await read(code, { field: "b" })), M);
  await assertRefused(code, ['"z"', '"a", "b"'], { field: "z" });
});

Deno.test("a printed stack is several instances", async () => {
  const printed = (rows) => `[${rowsOf("[", "]", "\n  ", rows, " ")}]`;
  const records = await readAll(`[${printed(M)}\n\n ${printed(COLUMNS)}]`);
  assertEquals(records.map(matrixOf), [M, COLUMNS]);
});

Deno.test("random matrices are read in any brackets, however the lines are wrapped", async () => {
  const random = new Random(5);
  const pick = (items) => items[random.below(items.length)];
  for (let round = 0; round < 300; round++) {
    const n = pick([2, 3, 4, 5, 9, 16, 70]);
    const matrix = square(n, () => (random.below(2000) - 20) / pick([1, 1, 8]));
    const [open, close] = pick(["[]", "{}", "()"]);
    const gap = pick([", ", ",", " "]);
    const rows = matrix.map((row) =>
      open + row.map((cost, at) =>
        cost + (at === n - 1 ? "" : gap + pick(["", "", "\n"]))
      ).join("") + close
    );
    const text = pick(["", "d = ", "costs <- "]) + open + rows.join(gap + pick(["", "\n"])) +
      close + pick(["", ";\n"]);
    const [record] = await readAll(text, { chunk: 1 + random.below(900) });
    assertEquals(record.error ?? matrixOf(record), matrix, text);
  }
});

Deno.test("code is told from a table by its start, however long it is", async () => {
  const matrix = square(230, (i, j) => 1e9 + 1000 * i + j);
  const arcs = each((cost, i, j) => [i, j, cost], matrix).flat();
  for (
    const text of [`d = ${python(matrix)}`, matlab(matrix), `param c :=\n${lines(arcs, " ")};`]
  ) {
    assertEquals(matrixOf(await read(text, { chunk: 1001 })), matrix);
  }
});

const REFUSED = {
  "a short row": [`d = ${python(M.with(2, [18, 41, 0]))}`, "line 3", "row 3", "found 3"],
  "a short first row": [`D = ${matlab(M.with(0, [0, 12, 31]))}`, "row 1", "found 3"],
  "a lost row": [`d = ${python(M.slice(1))}`, "3 rows and 4 columns"],
  "two rows of eight": [
    `D = [${M.slice(0, 2).flat().join(" ")}\n${M.slice(2).flat().join(" ")}]`,
    "2 rows and 8 columns",
  ],
  "rows alone that are too few": [rowsOf("[", "],\n", "", M.slice(1)), "3 rows and 4 columns"],
  "a word": [
    `d = ${python(each((cost) => cost === 14 ? "M" : cost))}`,
    "line 2, column 13",
    "--no-arc M",
  ],
  "a constant that is worked out": [
    `M = 10 * 6\nd = ${python(each((cost) => cost === 14 ? "M" : cost))}`,
    '"M"',
  ],
  "a fraction": [`d = ${python(each((cost) => cost === 14 ? "1/3" : cost))}`, '"1/3"'],
  "a difference": [`d = ${python(each((cost) => cost === 14 ? "20 - 6" : cost))}`, '"-"'],
  "a call": [`d = ${python(each((cost) => cost === 14 ? "sqrt(2)" : cost))}`, "sqrt"],
  "a printout with dots": [
    "[[0 1 ... 3 4]\n [1 0 ... 3 4]\n ...\n [1 2 ... 0 4]\n [1 2 ... 3 0]]",
    "leaves entries out",
  ],
  "a repr with dots": [
    "array([[0, 1, ..., 3, 4],\n [1, 0, ..., 3, 4],\n ...,\n [1, 2, ..., 0, 4],\n [1, 2, ..., 3, 0]])",
    "leaves entries out",
  ],
  "a lost end": [`d = ${python().slice(0, -1)}`, "cut short"],
  "points": ["xy = [(1, 2), (3, 4), (5, 6), (7, 9), (2, 8)]", "points", "--as places"],
  "a faulty matrix beside a square table": [
    `cost = ${python(M.slice(1))}\nshifts = [[1, 2], [3, 4]]`,
    "3 rows and 4 columns",
  ],
  "a reply as Python prints it": [
    `{'matrix': {'numOrigins': 2, 'numDestinations': 8, 'travelTimes': [${M.flat()}]}}`,
    "numOrigins",
    "JSON",
  ],
  "rows in another order than the columns": [
    `pd.DataFrame(${python()}, index=['B', 'A', 'C', 'D'], columns=['A', 'B', 'C', 'D'])`,
    "one order",
  ],
  "AMPL with a short row": [`param d : A B C D :=\n${ampl(M.with(1, [29, 0, 14]))};`, "line 3"],
  "AMPL with a lost row": [
    `param d : A B C D :=\n${ampl(M.slice(0, 3))};`,
    "3 origins and 4 destinations",
  ],
  "AMPL with no end": [`param d : A B C D :=\n${ampl()}`, "cut short"],
};

for (const [name, [content, ...parts]] of Object.entries(REFUSED)) {
  Deno.test(`code is refused for ${name}`, () => assertRefused(content, parts));
}
