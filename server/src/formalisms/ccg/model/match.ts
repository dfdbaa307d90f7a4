import {
  type Category,
  functor,
  hasVariables,
  mapAtoms,
  type Primitive,
  primitive,
  type Slash,
  slashText,
  subsumes,
  variable,
} from './category';

/** The two categories of a step: the one that wants something, and the one that is given to it. */
const WANTED = 0;
const GIVEN = 1;
type Side = typeof WANTED | typeof GIVEN;

/** What it takes for a given category to be the wanted one. Each side has its own variables. */
export class Match {
  private bindings?: Map<number, Category>;
  /** In CCGbank a bare S stands for an S with any one feature, the same throughout its category. */
  private readonly sentences: (Primitive | undefined)[] = [];
  /** As in NLTK, every `_` of a step stands for the same marks: those of this slash. */
  private marked?: Slash;

  private constructor(private readonly ccgbank: boolean) {}

  static of(wanted: Category, given: Category, ccgbank: boolean): Match | undefined {
    const match = new Match(ccgbank);
    return match.unify(apart(wanted, WANTED), apart(given, GIVEN)) ? match : undefined;
  }

  /** Another part of the category that wanted something, as the match makes it. */
  ofWanting(part: Category): Category {
    return this.instantiate(part, WANTED);
  }

  ofGiven(part: Category): Category {
    return this.instantiate(part, GIVEN);
  }

  private instantiate(part: Category, side: Side): Category {
    const sentence = this.sentences[side];
    const filled = sentence ? mapAtoms(part, (atom) => (atom.text === 'S' ? sentence : atom)) : part;
    return this.resolve(apart(this.withMarks(filled), side));
  }

  private withMarks(category: Category): Category {
    if (!this.marked || category.kind !== 'functor') return category;
    const { result, slash, argument } = category;
    return functor(this.withMarks(result), this.resolveSlash(slash), this.withMarks(argument));
  }

  private resolveSlash(slash: Slash): Slash {
    return slash.isVariable && this.marked ? { ...this.marked, direction: slash.direction } : slash;
  }

  private unifySlashes(wanted: Slash, given: Slash): boolean {
    if (wanted.isVariable !== given.isVariable) this.marked ??= wanted.isVariable ? given : wanted;
    return slashText(this.resolveSlash(wanted)) === slashText(this.resolveSlash(given));
  }

  private resolve(category: Category): Category {
    if (!hasVariables(category)) return category;
    return mapAtoms(category, (atom) => {
      const bound = atom.kind === 'variable' && this.bindings?.get(atom.index);
      return bound ? this.resolve(bound) : atom;
    });
  }

  private unify(first: Category, second: Category): boolean {
    const [wanted, given] = [this.resolve(first), this.resolve(second)];
    if (wanted.kind === 'variable') return this.bind(wanted.index, given);
    if (given.kind === 'variable') return this.bind(given.index, wanted);
    if (wanted.kind === 'primitive') return given.kind === 'primitive' && this.agree(wanted, given);
    return (
      given.kind === 'functor' &&
      this.unifySlashes(wanted.slash, given.slash) &&
      this.unify(wanted.result, given.result) &&
      this.unify(wanted.argument, given.argument)
    );
  }

  private bind(index: number, value: Category): boolean {
    if (value.kind === 'variable' && value.index === index) return true;
    if (occurs(index, value)) return false;
    (this.bindings ??= new Map()).set(index, value);
    return true;
  }

  private agree(wanted: Primitive, given: Primitive): boolean {
    if (!this.ccgbank || wanted.name !== given.name) return subsumes(wanted, given);
    if (wanted.text === 'S' && given.text !== 'S')
      return (this.sentences[WANTED] ??= given).text === given.text;
    if (given.text === 'S' && wanted.text !== 'S')
      return (this.sentences[GIVEN] ??= wanted).text === wanted.text;
    // NP[nb] only records that the phrase has a determiner.
    return subsumes(wanted.text === 'NP[nb]' ? primitive('NP') : wanted, given);
  }
}

function apart(category: Category, side: Side): Category {
  if (!hasVariables(category)) return category;
  return mapAtoms(category, (atom) => (atom.kind === 'variable' ? variable(2 * atom.index + side) : atom));
}

function occurs(index: number, category: Category): boolean {
  if (category.kind === 'functor') return occurs(index, category.result) || occurs(index, category.argument);
  return category.kind === 'variable' && category.index === index;
}

/** Numbers the variables in the order written, so that equal categories have equal text. */
export function renumbered(category: Category): Category {
  if (!hasVariables(category)) return category;
  const seen: number[] = [];
  return mapAtoms(category, (atom) => {
    if (atom.kind !== 'variable') return atom;
    if (!seen.includes(atom.index)) seen.push(atom.index);
    return variable(seen.indexOf(atom.index));
  });
}
