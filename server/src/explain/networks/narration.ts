import { t } from '@vscode/l10n';
import { wordsBetween } from '../../base/excerpt';
import { nodeName } from './network';
import { type Move, type NetworkRun, recursionDepth, type RunEvent, type RunState } from './run';

export function placeOf({ call, node }: RunState): string {
  return nodeName(call.network, node);
}

/** The node at which a PUSH goes on. */
export function returnNode({ from, arc }: Move): string {
  return nodeName(from.call.network, arc.to);
}

export function narrate(event: RunEvent, run: NetworkRun): string {
  const text = whatHappens(event, run);
  if (!event.isBackup || !event.move) return text;
  return t('Back up to {0} at position {1}. {2}', placeOf(event.move.from), event.move.from.position, text);
}

function whatHappens({ kind, state, move }: RunEvent, run: NetworkRun): string {
  const { position, call } = state;
  const { words } = run;
  const place = placeOf(state);
  const name = move ? run.grammar.symbols.name(move.arc.symbol) : '';
  switch (kind) {
    case 'begin':
      return t('Begin at the first node of {0}, at position 0, with an empty return stack.', place);
    case 'follows':
      return following(move, name, place, words);
    case 'stuck':
      if (call.network.arcs.length === 0) return t('Dead end: {0} has no rule, and so no arc.', place);
      return position === words.length
        ? t('Dead end: every arc from {0} needs a word, and none is left.', place)
        : t('Dead end: no arc from {0} takes the next word, "{1}".', place, words[position]);
    case 'seen':
      return t('The run has been at {0} with these same words, so it can find nothing new here.', place);
    case 'waits':
      return recursionDepth(move) > 0
        ? t('PUSH {0} is left recursion: do not enter it again, but wait for its results in the table.', name)
        : t(
            'PUSH {0} has been tried at position {1}, and the table has no result for it so far.',
            name,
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
        name,
      );
    case 'exhausted':
      return t('No backup state is left: the sentence is rejected.');
  }
}

/** `name` is that of the arc's symbol, and `place` is where it leads. */
function following(move: Move, name: string, place: string, words: readonly string[]): string {
  const { from, arc, word, result } = move;
  switch (arc.kind) {
    case 'CAT':
      return t('CAT {0}: the next word, "{1}", is one. Read it and go to {2}.', name, word!.word, place);
    case 'WRD':
      return t('WRD {0}: read "{1}" and go to {2}.', name, word!.word, place);
    case 'JUMP':
      return t('JUMP to {0} without reading a word.', place);
    case 'PUSH':
      return result
        ? t(
            'PUSH {0}: the table has one over [{1},{2}]. Reuse it and go to {3}.',
            name,
            from.position,
            result.end,
            place,
          )
        : t('PUSH {0}: put {1} on the return stack and enter the network of {0}.', name, returnNode(move));
    case 'POP': {
      const { network, start } = from.call;
      const found = wordsBetween(words, start, from.position);
      return start === from.position
        ? t('POP: {0} is found, with no words. Return to {1}.', network.name, place)
        : t('POP: {0} is found over "{1}". Return to {2}.', network.name, found, place);
    }
  }
}
