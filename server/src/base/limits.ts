/** Work past one of these is refused with a message that names it. */
export const LIMITS = {
  fileBytes: 500_000_000,
  grammarBytes: 50_000_000,
  grammarLines: 1_500_000,
  grammarWords: 10_000_000,
  rules: 500_000,
  sentenceWords: 2_000,
  treeNodes: 1_000_000,
  chartBytes: 1_500_000_000,
  featureDepth: 200,
  /** Of one category in the chart, as it is spelt. */
  featureCharacters: 10_000,
  logicCharacters: 1_000_000,
  /** Of one CCG category. */
  categoryCharacters: 2_000,
  /** In the chart of one sentence under a CCG lexicon. */
  derivationSteps: 5_000_000,
} as const;
