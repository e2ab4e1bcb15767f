/** Drops the words that every name starts with: "District 1" and "District 2" become "1" and "2". */
export function shortNames(names: string[]): string[] {
  const words = names.map((name) => name.trim().split(/\s+/));
  let shared = 0;
  while (words.length > 1 && words.every((name) => name.length > shared + 1 && name[shared] === words[0][shared])) {
    shared++;
  }
  return words.map((name) => name.slice(shared).join(" "));
}
