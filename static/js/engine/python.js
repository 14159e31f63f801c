// @ts-check
// Starts Python in a module worker, with the product's source laid out as a wheel installs it.

/**
 * What a page carries as `page.engine`.
 * @typedef {object} Runtime
 * @property {string} rules the version of the product's source
 * @property {string} pyodide the address of Pyodide's folder
 * @property {string} libraries a zip of pydantic and Django, imported as it is
 * @property {string} native a zip of pydantic's compiled core
 * @property {string} source a zip of the rules, the templates and the shipped profiles
 */

const HOME = "/app";
const EMPTY_MODULE = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0);
/** What Pyodide's two small wasm-gc modules export. It does without each if it will not compile. */
const GC_EXPORTS = /JsvError_Check|trampoline_call/;
const LARGEST_PROBE = 2048;

/** Every browser on an iPad is WebKit, and none of them says "Chrome/". */
const isWebKit = () => /AppleWebKit/.test(navigator.userAgent) && !/Chrome\//.test(navigator.userAgent);

/** @param {AllowSharedBufferSource} bytes */
function refuseProbe(bytes) {
  if (bytes.byteLength <= LARGEST_PROBE && GC_EXPORTS.test(new TextDecoder().decode(bytes)))
    throw new WebAssembly.CompileError("wasm-gc is switched off in WebKit.");
}

/** A wasm-gc bug crashed whole tabs on iOS 18.3 (Pyodide issues 5428 and 5670), so take the older road. */
function withoutWasmGc() {
  const { compile, Module } = WebAssembly;
  WebAssembly.compile = async (bytes) => {
    refuseProbe(bytes);
    return compile(bytes);
  };
  WebAssembly.Module = new Proxy(Module, {
    construct(_target, [bytes]) {
      refuseProbe(bytes);
      return new Module(bytes);
    },
  });
}

/**
 * When its wasm will not download or start, Pyodide only warns, and then waits for ever.
 * @returns {Promise<never>}
 */
function failureOfWasm() {
  const { instantiateStreaming } = WebAssembly;
  return new Promise((_resolve, reject) => {
    WebAssembly.instantiateStreaming = (source, imports) => {
      const started = instantiateStreaming(source, imports);
      started.catch(reject);
      return started;
    };
  });
}

/** @param {string} address */
async function download(address) {
  const reply = await fetch(address);
  if (!reply.ok) throw new Error(`The server answered ${reply.status} for ${address}.`);
  return new Uint8Array(await reply.arrayBuffer());
}

/**
 * One after another, and before Pyodide's own four. With those and the service worker's they would take all six of a
 * browser's connections, and on a weak link a MAYDAY would wait half a minute for one.
 * @param {string[]} addresses
 */
async function downloadInTurn(addresses) {
  const files = [];
  for (const address of addresses) files.push(await download(address));
  return files;
}

/** @param {string} folder */
async function interpreter(folder) {
  const indexURL = new URL(folder, location.href).href;
  const { loadPyodide } = await import(`${indexURL}pyodide.mjs`);
  return Promise.race([failureOfWasm(), loadPyodide({ indexURL, env: { PYTHONDONTWRITEBYTECODE: "1" } })]);
}

/**
 * Resolves to a Pyodide in which the product, Django and pydantic import. Django is not yet configured.
 * The templates are in command_board/templates. Call it once in a worker.
 * @param {Runtime} runtime
 */
export async function startPython(runtime) {
  // This throws under a content security policy that forbids WebAssembly, where Pyodide would hang.
  new WebAssembly.Module(EMPTY_MODULE);
  if (isWebKit()) withoutWasmGc();
  const [libraries, native, source] = await downloadInTurn([
    runtime.libraries,
    runtime.native,
    runtime.source,
  ]);
  const pyodide = await interpreter(runtime.pyodide);
  for (const zip of [native, source]) pyodide.unpackArchive(zip, "zip", { extractDir: HOME });
  pyodide.FS.writeFile(`${HOME}/libraries.zip`, libraries, { canOwn: true });
  pyodide.runPython(`import sys; sys.path[:0] = ["${HOME}", "${HOME}/libraries.zip"]`);
  return pyodide;
}
