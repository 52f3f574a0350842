import { Parser } from 'saxen';

/** Gives an attribute of the element at hand. */
export type Attributes = (name: string) => string | undefined;

export interface XmlVisitor {
  readonly open?: (name: string, attribute: Attributes) => void;
  readonly close?: (name: string) => void;
  readonly text?: (text: string) => void;
}

const withoutPrefix = (name: string) => name.slice(name.indexOf(':') + 1);

/** Walks a document, whose names lose their prefixes. A part that is absent is an empty one. */
export function walkXml(part: Uint8Array | undefined, { open, close, text }: XmlVisitor): void {
  if (!part) return;
  new Parser()
    .on('openTag', (name, attributes, decode) =>
      open?.(withoutPrefix(name), (wanted) => {
        const all = attributes() || {};
        const key =
          wanted in all ? wanted : Object.keys(all).find((other) => withoutPrefix(other) === wanted);
        return key && decode(all[key]);
      }),
    )
    .on('closeTag', (name) => close?.(withoutPrefix(name)))
    .on('text', (content, decode) => text?.(decode(content)))
    .on('cdata', (content) => text?.(content))
    .on('error', (error) => {
      throw new Error(`its XML is damaged or cut short (${error.message})`);
    })
    .parse(new TextDecoder().decode(part));
}
