import { t } from '@vscode/l10n';
import { wordsBetween } from '../../base/excerpt';
import type { SymbolTable } from '../../grammar/symbols';
import { nodeName } from './network';
import { type Move, recursionDepth, type RunEvent, type RunState } from './run';

interface Scene {
  readonly symbols: SymbolTable;
  readonly words: readonly string[];
}

export function placeOf({ call, node }: RunState): string {
  return nodeName(call.network, node);
}

/** The node at which a PUSH goes on. */
export function returnNode({ from, arc }: Move): string {
  return nodeName(from.call.network, arc.to);
}

export function narrate(event: RunEvent, scene: Scene): string {
  const text = whatHappens(event, scene);
  if (!event.isBackup || !event.move) return text;
  return t('Back up to {0} at position {1}. {2}', placeOf(event.move.from), event.move.from.position, text);
}

function whatHappens({ kind, state, move }: RunEvent, scene: Scene): string {
  const { symbols, words } = scene;
  const { position, call } = state;
  switch (kind) {
    case 'begin':
      return t('Begin at the first node of {0}, at position 0, with an empty return stack.', placeOf(state));
    case 'follows':
      return following(move, state, scene);
    case 'stuck':
      if (call.network.arcs.length === 0)
        return t('Dead end: {0} has no rule, and so no arc.', placeOf(state));
      return position === words.length
        ? t('Dead end: every arc from {0} needs a word, and none is left.', placeOf(state))
        : t('Dead end: no arc from {0} takes the next word, "{1}".', placeOf(state), words[position]);
    case 'seen':
      return t(
        'The run has been at {0} with these same words, so it can find nothing new here.',
        placeOf(state),
      );
    case 'waits':
      return recursionDepth(move) > 0
        ? t(
            'PUSH {0} is left recursion: do not enter it again, but wait for its results in the table.',
            symbols.name(move.arc.symbol),
          )
        : t(
            'PUSH {0} has been tried at position {1}, and the table has no result for it so far.',
            symbols.name(move.arc.symbol),
            position,
          );
    case 'early':
      return t(
        'Dead end: POP leaves the last network, but "{0}" is still unread.',
        wordsBetween(words, position, words.length),
      );
    case 'accepts':
      return t('POP with an empty return stack and no word left: the sentence is accepted.');
    case 'trapped':
      return t(
        'Trapped by left recursion: PUSH {0} comes up for ever with no word read. With the table, the run ends.',
        symbols.name(move.arc.symbol),
      );
    case 'exhausted':
      return t('No backup state is left: the sentence is rejected.');
  }
}

function following(move: Move, to: RunState, { symbols, words }: Scene): string {
  const { from, arc, word, result } = move;
  switch (arc.kind) {
    case 'CAT':
      return t(
        'CAT {0}: the next word, "{1}", is one. Read it and go to {2}.',
        symbols.name(arc.symbol),
        word!.word,
        placeOf(to),
      );
    case 'WRD':
      return t('WRD {0}: read "{1}" and go to {2}.', symbols.name(arc.symbol), word!.word, placeOf(to));
    case 'JUMP':
      return t('JUMP to {0} without reading a word.', placeOf(to));
    case 'PUSH':
      return result
        ? t(
            'PUSH {0}: the table has one over [{1},{2}]. Reuse it and go to {3}.',
            symbols.name(arc.symbol),
            from.position,
            result.end,
            placeOf(to),
          )
        : t(
            'PUSH {0}: put {1} on the return stack and enter the network of {0}.',
            symbols.name(arc.symbol),
            returnNode(move),
          );
    case 'POP': {
      const { network, start } = from.call;
      return start === from.position
        ? t('POP: {0} is found, with no words. Return to {1}.', network.name, placeOf(to))
        : t(
            'POP: {0} is found over "{1}". Return to {2}.',
            network.name,
            wordsBetween(words, start, from.position),
            placeOf(to),
          );
    }
  }
}
