// The three builds of a package's kernels, and their declarations.
import { transform } from 'esbuild';

const common = ['--runtime', 'stub', '--use', 'abort=', '--maximumMemory', '32768'];
// That warning is of vectors passed to JavaScript, and none is.
const simd = ['--enable', 'simd', '--disableWarning', '112'];
// 8 MB. Growing the memory slows every typed array in the process, and a larger one sets off a full garbage collection.
const memory = ['--initialMemory', '128'];

const builds = {
  fast: ['-O3', '--noAssert', ...simd, ...memory],
  // wasm2js takes neither. The sources have a scalar form under `!ASC_FEATURE_SIMD`.
  scalar: ['-O3', '--noAssert', '--disable', 'simd,nontrapping-f2i', ...memory],
  // With names, so that a trap says in which function it was.
  checked: ['-O3', '--debug', ...simd, ...memory],
};

export async function compile(entry, build) {
  const { main } = await import('assemblyscript/asc');
  const result = {};
  const { error } = await main([entry, '--outFile', 'kernels.wasm', ...common, ...builds[build]], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (result.binary = Buffer.from(contents)),
    transforms: [{ afterInitialize: (program) => void (result.program = program) }],
  });
  if (error) throw new Error(`${entry} does not compile in its ${build} build`, { cause: error });
  return result;
}

/** The text of a function from the module's imports to its exports, with the same operations in the same order. */
export async function asJavaScript(binary) {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const module = binaryen.readBinary(binary);
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt } = binaryen.Features;
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt);
  const text = module.emitAsmjs();
  module.dispose();
  // It comes as a module that imports what it needs and starts at once, and is wanted only on demand.
  const start = text.indexOf('\nvar retasmFunc = asmFunc(');
  if (start < 0) throw new Error('wasm2js no longer ends its module by starting asmFunc');
  const body = text.slice(0, start).replace(/^import .*$/gm, '');
  const { code } = await transform(`export default (imports) => { ${body}; return asmFunc(imports); }`, {
    minify: true,
  });
  return code.replace(/^export default ?|;\n$/g, '');
}

/** The members of an interface for what the entry file exports. A pointer is an address, and so a number. */
export function declarationsOf(program, entry) {
  const { exports } = program.filesByName.get(entry.replace(/\.ts$/, ''));
  const nameOf = (type) => type.name.identifier.text;
  return [...exports].map(([name, { functionTypeNode: signature }]) => {
    if (!signature) return `  readonly ${name}: { readonly value: number };`;
    const parameters = signature.parameters.map(
      ({ name: { text }, type }) => `${text}: ${nameOf(type) === 'bool' ? 'boolean' : 'number'}`,
    );
    const result = { void: 'void', bool: '0 | 1' }[nameOf(signature.returnType)] ?? 'number';
    return `  ${name}(${parameters.join(', ')}): ${result};`;
  });
}
