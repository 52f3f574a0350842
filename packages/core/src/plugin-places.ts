// Where in a plugin's code an error arose. Its functions travel on ports, so any stage may be the one that meets it.

/** How each file of the loaded plugins is shown, by the ways in which a stack names it. */
const shownNames = new Map<string, string>();

export function notePluginFile(shown: string, ...namesInStacks: string[]): void {
  for (const name of namesInStacks) shownNames.set(name, shown);
}

/** `file:line` of the innermost call that lies in a plugin. */
export function pluginPlaceOf({ stack, message }: Error): string | undefined {
  for (const frame of String(stack).replace(message, '').split('\n'))
    for (const [name, shown] of shownNames) {
      const line = /^\d+/.exec(frame.split(`${name}:`)[1] ?? '');
      if (line) return `${shown}:${line[0]}`;
    }
  return undefined;
}
