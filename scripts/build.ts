/**
 * Compiles the package to `dist/`, in the project or in the folder given, since neither Deno nor Node runs
 * TypeScript from under `node_modules`. The tree keeps its shape, so threads, assets and lazy
 * imports are found where they were. Types are checked by `npm run check`, not here.
 */
import { cpSync, readdirSync, rmSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";
import config from "../deno.json" with { type: "json" };

const ROOT = dirname(import.meta.dirname!);
const OUT = resolve(Deno.args[0] ?? ROOT, "dist");
const IMPORTS = new Map(Object.entries(config.imports));

const OPTIONS: ts.CompilerOptions = {
  // What Node 20 runs.
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  rewriteRelativeImportExtensions: true,
  verbatimModuleSyntax: true,
  strict: true,
  noCheck: true,
  rootDir: ROOT,
  outDir: OUT,
};

/** Whether a string names a module: in an import or export, or as `new URL(it, import.meta.url)`. */
function namesModule(literal: ts.Node, parent: ts.Node): boolean {
  if (ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)) return true;
  if (ts.isImportTypeNode(parent)) return true;
  if (ts.isCallExpression(parent)) return parent.expression.kind === ts.SyntaxKind.ImportKeyword;
  const [path, base] = ts.isNewExpression(parent) && parent.arguments || [];
  return path === literal && !!base && ts.isPropertyAccessExpression(base) &&
    ts.isMetaProperty(base.expression);
}

/** What a module's name becomes in the built copy of `source`. */
function builtName(name: string, source: string): string {
  const bound = IMPORTS.get(name);
  const path = bound
    ? `./${relative(dirname(source), join(ROOT, bound)).replaceAll("\\", "/")}`
    : name;
  return path.startsWith(".") && path.endsWith(".ts") ? `${path.slice(0, -3)}.js` : path;
}

/** Renames what the compiler leaves: the names of deno.json, threads' entries and imported types. */
function relink<Root extends ts.SourceFile | ts.Bundle>(
  context: ts.TransformationContext,
): ts.Transformer<Root> {
  return (root) => {
    const { fileName } = root as ts.SourceFile;
    function visit(node: ts.Node, parent: ts.Node): ts.Node {
      if (ts.isStringLiteral(node) && namesModule(node, parent)) {
        return context.factory.createStringLiteral(builtName(node.text, fileName));
      }
      const holder = ts.isLiteralTypeNode(node) ? parent : node;
      return ts.visitEachChild(node, (child) => visit(child, holder), context);
    }
    return visit(root, root) as Root;
  };
}

function emit(modules: string[], options: ts.CompilerOptions): void {
  const program = ts.createProgram(modules, { ...OPTIONS, ...options });
  const transformers = { after: [relink], afterDeclarations: [relink] };
  const { diagnostics } = program.emit(undefined, undefined, undefined, false, transformers);
  const errors = [
    ...program.getOptionsDiagnostics(),
    ...program.getSyntacticDiagnostics(),
    ...diagnostics,
  ];
  if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, ts.createCompilerHost({})));
}

const files = ["lib", "pipelines"]
  .flatMap((top) => readdirSync(join(ROOT, top), { recursive: true, withFileTypes: true }))
  .filter((entry) => entry.isFile())
  .map((entry) => join(entry.parentPath, entry.name));

rmSync(OUT, { recursive: true, force: true });
// JavaScript is made file by file. Types follow the imports, from the one public module.
emit([join(ROOT, "main.ts"), ...files.filter((path) => path.endsWith(".ts"))], {
  noResolve: true,
  noLib: true,
});
emit([join(ROOT, config.exports)], { declaration: true, emitDeclarationOnly: true });
for (const asset of files.filter((path) => !path.endsWith(".ts"))) {
  cpSync(asset, join(OUT, relative(ROOT, asset)));
}
