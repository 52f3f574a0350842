// As much of a DOM as Plot uses to draw an SVG. A whole one takes longer to load than a report takes to draw.
const svgNamespace = 'http://www.w3.org/2000/svg';

const escape = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export class SvgElement {
  readonly namespaceURI = svgNamespace;
  readonly childNodes: (SvgElement | string)[] = [];
  parentNode?: SvgElement;
  private readonly attributes = new Map<string, string>();

  constructor(readonly tagName: string) {}

  get ownerDocument(): typeof svgDocument {
    return svgDocument;
  }

  get children(): SvgElement[] {
    return this.childNodes.filter((child) => typeof child !== 'string');
  }

  set textContent(text: string | number) {
    this.childNodes.splice(0, Infinity, String(text));
  }

  get outerHTML(): string {
    let source = `<${this.tagName}`;
    for (const [name, value] of this.attributes) source += ` ${name}="${escape(value)}"`;
    if (this.childNodes.length === 0) return `${source}/>`;
    source += '>';
    for (const child of this.childNodes)
      source += typeof child === 'string' ? escape(child) : child.outerHTML;
    return `${source}</${this.tagName}>`;
  }

  getAttribute(name: string): string | null {
    return this.attributes.get(name) ?? null;
  }

  setAttribute(name: string, value: string | number): void {
    this.attributes.set(name, String(value));
  }

  removeAttribute(name: string): void {
    this.attributes.delete(name);
  }

  appendChild<Child extends SvgElement | string>(child: Child): Child {
    return this.insertBefore(child, null);
  }

  insertBefore<Child extends SvgElement | string>(child: Child, next: SvgElement | null): Child {
    if (typeof child !== 'string') {
      child.parentNode?.removeChild(child);
      child.parentNode = this;
    }
    if (next) this.childNodes.splice(this.childNodes.indexOf(next), 0, child);
    else this.childNodes.push(child);
    return child;
  }

  removeChild(child: SvgElement): void {
    this.childNodes.splice(this.childNodes.indexOf(child), 1);
    child.parentNode = undefined;
  }

  /** Plot selects only to join data to the elements that it is about to make, so there are none to find. */
  querySelectorAll(): SvgElement[] {
    return [];
  }
}

export const svgDocument = {
  documentElement: new SvgElement('svg'),
  createElementNS: (_: string, tagName: string): SvgElement => new SvgElement(tagName),
  createTextNode: (text: string): string => text,
};
