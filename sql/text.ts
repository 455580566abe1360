import { createHash, randomBytes } from "node:crypto";
import { InputError } from "../core/errors.js";
import { MAX_WORD_LENGTH } from "./table.js";

/** The NameHash of a name, or the DataHash of a Data column. */
export function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}

export function randomToken(): string {
  return randomBytes(16).toString("hex");
}

export function splitKeywords(text: string): string[] {
  return text === "" ? [] : text.split(",");
}

/** Refuses text that a store would change: NUL ends it early, and half a surrogate pair has no UTF-8. */
export function checkText(text: string, what: string, longest = Infinity): void {
  const refuse = (problem: string): never => {
    throw new InputError(`${what} ${problem}: ${JSON.stringify(text)?.slice(0, 80)}. Change it.`);
  };
  if (typeof text !== "string") refuse("is not text");
  if (text === "") refuse("is empty");
  if (/[\0\p{Cs}]/u.test(text)) refuse("has a NUL or a broken character");
  if (text.length > longest && [...text].length > longest) refuse(`is over ${longest} characters long`);
}

/** The keywords of an item, checked and each once. */
export function checkKeywords(keywords: readonly string[], owner: string): string[] {
  for (const keyword of keywords) {
    checkText(keyword, `A keyword of ${owner}`, MAX_WORD_LENGTH);
    if (keyword.includes(","))
      throw new InputError(`The keyword "${keyword}" of ${owner} has a comma. Give it as two keywords.`);
  }
  return [...new Set(keywords)];
}

/** Any text, made fit to store as a message. */
export function storableMessage(text: string): string {
  return text.slice(0, 1000).replace(/[\0\p{Cs}]/gu, "\uFFFD");
}
