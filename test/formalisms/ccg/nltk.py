# The oracle for CCG: NLTK's own parser, as it is and with each fault of docs/ccg.md mended in turn.
from nltk.ccg import api, chart, combinator, lexicon

stock = dict(unify=api.Direction.can_unify, combines=combinator.UndirectedComposition.can_combine)


def spell(category, top=True):
    if category.is_var():
        return "var"
    if category.is_primitive():
        return category.categ() + (f"[{','.join(sorted(category.restrs()))}]" if category.restrs() else "")
    text = spell(category.res(), False) + str(category.dir()) + spell(category.arg(), False)
    return text if top else f"({text})"


def shape(tree):
    token, mark = tree.label()
    parts = [] if mark == "Leaf" else [shape(child) for child in tree]
    return "{" + " ".join([spell(token.categ())] + parts) + "}"


def mend(faults):
    def unify(a, b):
        return stock["unify"](a, b) if a.dir() == b.dir() else None

    def combines(self, f, g):
        crossed = f.is_function() and g.is_function() and f.dir().dir() != g.dir().dir()
        return stock["combines"](self, f, g) and not (crossed and not (f.dir().can_cross() and g.dir().can_cross()))

    api.Direction.can_unify = unify if "slashes" in faults else stock["unify"]
    combinator.UndirectedComposition.can_combine = combines if "slashes" in faults else stock["combines"]


def raised_first(lex, words):
    """NLTK's binary rules and its own way to raise, but each phrase is raised as soon as it is made."""
    table = chart.CCGChart(words)
    for at, word in enumerate(words):
        for token in lex.categories(word):
            table.insert(chart.CCGLeafEdge(at, token, word), ())
    binary = chart.ApplicationRuleSet + chart.CompositionRuleSet + chart.SubstitutionRuleSet
    for size in range(1, len(words) + 1):
        for start in range(len(words) - size + 1):
            end = start + size
            for split in range(start + 1, end):
                for left in table.select(span=(start, split)):
                    for right in table.select(span=(split, end)):
                        for rule in binary:
                            list(rule.apply(table, lex, left, right))
            for edge in list(table.select(span=(start, end))):
                for at, word in enumerate(words):
                    for seeker in (token.categ() for token in lex.categories(word)):
                        slot = seeker.is_function() and combinator.innermostFunction(seeker)
                        if slot and slot.res().is_primitive() and at == (start - 1 if slot.dir().is_forward() else end):
                            fits = slot.arg().is_primitive() and slot.arg().can_unify(edge.categ()) is not None
                            for raised in combinator.UndirectedTypeRaise().combine(slot.arg() if fits else edge.categ(), seeker):
                                table.insert(chart.CCGEdge((start, end), raised, combinator.ForwardT), (edge,))
    return table


def derivations(lex, words, faults):
    mend(faults)
    if "raising" in faults:
        return raised_first(lex, words).parses(lex.start())
    rules = chart.ApplicationRuleSet if "application" in faults else chart.DefaultRuleSet
    return chart.CCGChartParser(lex, rules).parse(words)


def answer(case):
    lex = lexicon.fromstring(case["text"])
    return [[shape(tree) for tree in derivations(lex, words, case["mend"])] for words in case["sentences"]]


result = [answer(case) for case in data]
