/** Outside readers, in the Python that has Debian's packages. */
import { available } from "../batch/support.ts";

const MODULES = "numpy, openpyxl, gpxpy, geojson";

function run(program: string, code: string, cwd?: string) {
  return new Deno.Command(program, { args: ["-c", code], cwd }).outputSync();
}

const PYTHON = ["python3", "/usr/bin/python3"].find((program) => {
  try {
    return run(program, `import ${MODULES}`).success;
  } catch {
    return false;
  }
});

export const PYTHON_TEST = { ignore: !available(`Python with ${MODULES}`, !!PYTHON) };

/** The value of `result` after the code has run. Infinity and NaN come as "inf" and "nan". */
export function python(code: string, cwd: string) {
  const script = `import json, ${MODULES}\n${code}\n` +
    `print(json.dumps(json.loads(json.dumps(result), parse_constant=lambda c: c[:3].lower())))`;
  const { success, stdout, stderr } = run(PYTHON!, script, cwd);
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return JSON.parse(new TextDecoder().decode(stdout));
}

/** Each array of a `.npz` as nested lists. */
export function loadNpz(file: string, cwd: string) {
  return python(`result = {k: v.tolist() for k, v in numpy.load("${file}").items()}`, cwd);
}

/** Each sheet as objects by its header. Throws if any cell is a formula. */
export function loadWorkbook(file: string, cwd: string) {
  return python(
    `result = {}
for sheet in openpyxl.load_workbook("${file}"):
    assert all(cell.data_type in "sn" for row in sheet for cell in row)
    header, *rows = sheet.values
    result[sheet.title] = [dict(zip(header, row)) for row in rows]`,
    cwd,
  );
}
