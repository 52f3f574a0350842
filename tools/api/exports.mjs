// What each entry exports: values as Node finds them, and types as TypeScript does.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

const isRequired = (parameter) =>
  !parameter.questionToken && !parameter.initializer && !parameter.dotDotDotToken;

const isPublic = (node) =>
  !node.getSourceFile().fileName.includes('/typescript/lib/') &&
  !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);

/** Without those that come from the language, such as an array's methods. */
const membersOf = (type) => type.getProperties().filter(({ declarations }) => declarations?.some(isPublic));

function* typeFacts(path, type) {
  // Callers write options and stages, so a new required member breaks them. Of a result, it does not.
  const isWritten = /(Options| Stage| PortType| Host)$/.test(path.at(-1));
  for (const member of membersOf(type)) {
    const isOptional = member.flags & ts.SymbolFlags.Optional;
    yield [[...path, member.name], isOptional ? 'optional' : isWritten ? 'required' : 'always'];
  }
  if (type.isUnion())
    for (const choice of type.types.filter((part) => part.isStringLiteral()))
      yield [[...path, `"${choice.value}"`], 'present'];
}

function* valueFacts(path, type) {
  const [signature] = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  for (const [i, parameter] of (signature?.declaration?.parameters ?? []).entries())
    yield [[...path, `argument ${i + 1}`], isRequired(parameter) ? 'required' : 'optional'];
  if (signature) return;
  for (const member of membersOf(type)) yield [[...path, member.name], 'present'];
}

/** The /internal entries carry no promise. */
export async function* exportFacts(folder, { name, exports }) {
  const entries = Object.entries(exports).filter(
    ([entry, files]) => files.types && !/\/internal$/.test(entry),
  );
  const program = ts.createProgram(
    entries.map(([, { types }]) => join(folder, types)),
    { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, strict: true, types: [] },
  );
  const checker = program.getTypeChecker();
  for (const [entry, files] of entries) {
    const module = name + entry.slice(1);
    const source = program.getSourceFile(join(folder, files.types));
    if (!source) throw new Error(`${files.types} is missing; run "npm run build"`);
    const values = await import(pathToFileURL(join(folder, files.default)));
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(source))) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (symbol.flags & ts.SymbolFlags.Type) {
        const path = [module, `type ${exported.name}`];
        yield [path, 'present'];
        yield* typeFacts(path, checker.getDeclaredTypeOfSymbol(symbol));
      }
      if (symbol.flags & ts.SymbolFlags.Value && exported.name in values) {
        const path = [module, `value ${exported.name}`];
        yield [path, 'present'];
        yield* valueFacts(path, checker.getTypeOfSymbol(symbol));
      }
    }
  }
}
