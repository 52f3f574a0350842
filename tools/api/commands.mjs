// The commands, their arguments and their flags, from --help. `call` runs the command with some arguments.

/** The terms that a section of the help lists, without their descriptions. */
function termsOf(help, section) {
  const lines = help.split('\n\n').find((block) => block.startsWith(`${section}:`)) ?? '';
  return [...lines.matchAll(/^ {2}(\S+(?: \S+)*)/gm)].map(([, term]) => term);
}

/** The help does not mark them. The unknown flag stops the command before it does anything. */
function requiredFlags(call, command, found = []) {
  const { stderr } = call(...command, ...found.flatMap((flag) => [flag, '1']), '--no-such-flag');
  const flag = /required option '(?:-\w, )?(--[\w-]+)/.exec(stderr)?.[1];
  return flag ? requiredFlags(call, command, [...found, flag]) : found;
}

export function* commandFacts(call, command = []) {
  const name = ['command raystress', ...command].join(' ');
  const { stdout: help } = call(...command, '--help');
  const required = requiredFlags(call, command);
  yield [[name], 'present'];
  const usage = help.split('\n')[0].match(/[<[](?!options|command)[^\]>]+/g) ?? [];
  for (const [i, argument] of usage.entries()) {
    const path = [name, `argument ${i + 1}`];
    yield [path, argument.startsWith('<') ? 'required' : 'optional'];
    if (argument.endsWith('...')) yield [[...path, 'repeated'], 'present'];
  }
  for (const term of termsOf(help, 'Options'))
    for (const flag of term.match(/(?<![\w-])--?[\w-]+/g)) {
      yield [[name, flag], required.includes(flag) ? 'required' : 'optional'];
      if (/[<[]/.test(term)) yield [[name, flag, 'value'], term.includes('<') ? 'required' : 'optional'];
    }
  for (const [inner] of termsOf(help, 'Commands').map((term) => term.split(' ')))
    if (inner !== 'help') yield* commandFacts(call, [...command, inner]);
}
