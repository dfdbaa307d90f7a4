const TITLE =
  /^[[*=\-\s]{0,40}(?:(?:the|a|my) )?(?:(?:grammar|lexical|lexicon|syntactic|phrase[- ]structure|production|cfg|pcfg|cnf|binary|unary) )?(?:grammar|lexicon|rules|productions|vocabulary|dictionary|syntax|words|entries|(?:non-?|pre-?)?terminals|grammatik|lexikon|regeln|grammaire|lexique|règles|gramática|léxico|reglas|(?:语法|文法|句法|词汇|語法)?(?:规则|規則)|语法|語法|文法|词典|詞典|词汇|词表|词库|产生式)[\]*=\-\s:：]{0,40}$/i;
const LABEL = /^\p{L}[\p{L}\p{N} '’()-]{0,60}[:：]$/u;
/** `G = (V, T, P, S)`, and the brace that opens or closes the set of rules. */
const DEFINITION = /^(?:G\w*\s*=\s*[(<⟨].*,.*,.*[)>⟩]|\p{L}+\s*[=:]\s*\{|\}[;,.]?)$/u;
const RULER = /^[-=*_~─—]{3,}$/;

/** A line such as `Lexicon`, `Verb rules:` or `-----`. Any other lone word may be a half-typed rule. */
export function isHeading(line: string): boolean {
  return TITLE.test(line) || LABEL.test(line) || RULER.test(line) || DEFINITION.test(line);
}

const LIST_LABELS = {
  start:
    /^(?:(?:start(?:ing)?|initial)(?:[ _-](?:symbol|variable|non-?terminal))?|axiom[ae]?|startsymbol|(?:开始|起始)符号?)\s*(?:[:：=]\s*|$)/i,
  nonterminals:
    /^(?:(?:set of )?(?:non?[-_ ]?terminal(?:e?s)?(?: symbols?)?|variables?)|非终[结止]符号?集?合?|变量)\s*(?:[:：=]\s*|$)|^(?:V_?[Nn]?|N)\s*[:：=]\s*(?=\{)/i,
  terminals:
    /^(?:(?:set of )?(?:terminal(?:e?s)?(?: symbols?)?|tokens|alphabet|sigma)|终[结止]符号?集?合?)\s*(?:[:：=]\s*|$)|^(?:V_?T|T|Σ)\s*[:：=]\s*(?=\{)/i,
};

/** The `Terminals:`, `V =` or `Start symbol:` that a line begins with. */
export function listLabelIn(line: string): { kind: keyof typeof LIST_LABELS; length: number } | undefined {
  for (const kind of ['start', 'nonterminals', 'terminals'] as const) {
    const label = LIST_LABELS[kind].exec(line);
    if (label) return { kind, length: label[0].length };
  }
  return undefined;
}

/** Where `:` or `=` is the arrow, only a capital tells `Terminals:` from a rule for `terminals`. */
export function isLabelled(line: string): boolean {
  return /^[^\p{Ll}]\P{Lu}/u.test(line) && (TITLE.test(line) || (listLabelIn(line)?.length ?? 0) > 4);
}
