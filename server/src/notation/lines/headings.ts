const TITLE =
  /^[[*=\-\s]{0,40}(?:(?:the|a|my) )?(?:(?:grammar|lexical|lexicon|syntactic|phrase[- ]structure|production|cfg|pcfg|cnf|binary|unary) )?(?:grammar|lexicon|rules|productions|vocabulary|dictionary|syntax|words|entries|(?:non-?|pre-?)?terminals|grammatik|lexikon|regeln|grammaire|lexique|règles|gramática|léxico|reglas|(?:语法|文法|句法|词汇|語法)?(?:规则|規則)|语法|語法|文法|词典|詞典|词汇|词表|词库|产生式)[\]*=\-\s:：]{0,40}$/i;
const LABEL = /^\p{L}[\p{L}\p{N} '’()-]{0,60}[:：]$/u;
const RULER = /^[-=*_~─—]{3,}$/;

/** A line such as `Lexicon`, `Verb rules:` or `-----`. Any other lone word may be a half-typed rule. */
export function isHeading(line: string): boolean {
  return TITLE.test(line) || LABEL.test(line) || RULER.test(line);
}
