/** Where a command prints. */
export interface Streams {
  out: (text: string) => void;
  error: (text: string) => void;
}

/** JSON escapes the first 32 control characters itself, but not those that some terminals also obey. */
export function printJson({ out }: Streams, value: object): void {
  out(`${JSON.stringify(value).replace(/[\u007f-\u009f\u2028-\u202e]/g, escaped)}\n`);
}

/** Users' text with its control characters spelt out, so that no label can move the cursor or reorder a line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, escaped);
}

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
