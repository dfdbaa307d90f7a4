import * as vscode from 'vscode';

const MOST_CHARACTERS = 64_000;
const RULE_MARK = /->|→|=>|⇒|:=|\|\s|^S\b|^[A-Z]+\t|^[\d.]+[ \t]+\p{L}/mu;

/** Enough to tell what a file is. */
export function openingText(document: vscode.TextDocument): string {
  return document.getText(new vscode.Range(new vscode.Position(0, 0), document.positionAt(MOST_CHARACTERS)));
}

/** An arrow, a bar, or a line that begins as a rule may. Few grammars have none, and it takes no server to see. */
export function hasRuleMarks(text: string): boolean {
  return RULE_MARK.test(text.replace(/^[ \t]+/gm, ''));
}
