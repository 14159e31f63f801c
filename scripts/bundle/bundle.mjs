// Usage: node bundle.mjs ESBUILD STATIC OUT. Writes files that stand in for those of the same name in STATIC.
//
// js/bundle.js holds the modules, and runs each when it is first asked for. At each module's own address goes a stub
// that asks for it. So a script outside the bundle, such as the Plan, gets the same outbox as the board.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix, relative, sep } from "node:path";
import process from "node:process";
import { brotliCompressSync, gzipSync } from "node:zlib";

const SCRIPTS = ["js/board/main.js", "js/incident/list.js", "js/practice/index.js"];
const STYLES = ["css/base.css", "css/board/all.css"];
const BUNDLE = "js/bundle.js";
// As static/js/old-browser.js says.
const BROWSERS = ["safari16.4", "ios16.4", "chrome112", "firefox121"];
const WORTH_COMPRESSING = 1000;

const [library, folder, out] = process.argv.slice(2);
const esbuild = createRequire(import.meta.url)(library);
const usual = { absWorkingDir: folder, bundle: true, write: false, target: BROWSERS, charset: "utf8" };
/** The text of each file that went in, and of each that comes out, by name. */
const [sources, made] = [new Map(), new Map()];

const nameOf = (path) => relative(folder, path).replaceAll(sep, "/");
const pathFrom = (file, name) => posix.relative(posix.dirname(file), name).replace(/^(?!\.)/, "./");

function read(name) {
  if (!sources.has(name)) sources.set(name, readFileSync(join(folder, name), "utf8"));
  return sources.get(name);
}

/** What a module finds by its own address, it still finds. What it loads later stays outside the bundle. */
const inPlace = {
  name: "in-place",
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      const name = nameOf(join(resolveDir, path));
      if (kind === "dynamic-import") return { path: pathFrom(BUNDLE, name), external: true };
      return { path: join(folder, name), namespace: "source" };
    });
    build.onLoad({ filter: /./, namespace: "source" }, ({ path }) => {
      const name = nameOf(path);
      const address = `new URL("${pathFrom(BUNDLE, name)}", import.meta.url).href`;
      const contents = read(name).replaceAll("import.meta.url", address);
      return { contents, resolveDir: dirname(path), loader: name.endsWith(".css") ? "css" : "js" };
    });
  },
};

async function build(contents, loader, options) {
  const stdin = { contents, loader, resolveDir: folder };
  const { outputFiles } = await esbuild.build({ ...usual, stdin, plugins: [inPlace], ...options });
  return outputFiles[0].text;
}

function stubOf(name) {
  const source = read(name);
  const declared = [...source.matchAll(/^export (?:async )?(?:function\*?|class|const) (\w+)/gm)];
  const listed = [...source.matchAll(/^export \{([^}]*)\};/gm)];
  // A stub copies each value once, so it would miss a later change to an `export let`.
  if (declared.length + listed.length !== (source.match(/^export /gm) ?? []).length)
    throw new Error(`${name} may export only named functions, classes and constants.`);
  const names = [
    ...declared.map(([, each]) => each),
    ...listed.flatMap(([, list]) => list.match(/\w+(?=\s*(,|$))/g) ?? []),
  ];
  return `import { load } from "${pathFrom(name, BUNDLE)}";\nexport const { ${names} } = load("${name}");\n`;
}

async function bundleScripts() {
  // The first pass only finds the modules.
  await build(SCRIPTS.map((name) => `import "./${name}";`).join(""), "js", { format: "esm" });
  const modules = [...sources.keys()].sort();
  const table = modules.map((name) => `"${name}": () => require("./${name}")`);
  const loader = `const modules = { ${table} }; export const load = (name) => modules[name]();`;
  made.set(BUNDLE, await build(loader, "js", { format: "esm", minify: true, lineLimit: 500 }));
  for (const name of modules) made.set(name, stubOf(name));
}

function write(name, content) {
  mkdirSync(dirname(join(out, name)), { recursive: true });
  writeFileSync(join(out, name), content);
}

await bundleScripts();
for (const name of STYLES) made.set(name, await build(`@import "./${name}";`, "css", { minify: true }));
await esbuild.stop();

for (const [name, text] of made) {
  write(name, text);
  if (text.length < WORTH_COMPRESSING) continue;
  write(`${name}.gz`, gzipSync(text, { level: 9 }));
  write(`${name}.br`, brotliCompressSync(Buffer.from(text)));
}
const digests = [...sources]
  .sort()
  .map(([name, text]) => [name, createHash("sha256").update(text).digest("hex")]);
write("manifest.json", JSON.stringify({ files: [...made.keys()], sources: Object.fromEntries(digests) }));
