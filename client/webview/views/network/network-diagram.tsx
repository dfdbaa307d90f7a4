import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Box } from '../../../../server/src/drawing/chart-frame';
import {
  KIND_FONT_SIZE,
  NETWORK_FONT_SIZE,
  type NetworkPart,
  pictureNetwork,
  type PlacedArc,
} from '../../../../server/src/drawing/network-picture';
import { measureText } from '../../components/measure';
import type { Mark } from '../../components/tree-diagram';
import { Viewport } from '../../components/viewport';
import './network-diagram.css';

interface NetworkDiagramProps {
  readonly id: string;
  readonly part: NetworkPart;
  /** Where a run stands. */
  readonly current?: { readonly arc?: number; readonly node?: number; readonly mark?: Mark };
  /** Takes the keys, which otherwise move from arc to arc. */
  readonly onKey?: (key: string) => boolean;
  /** A click, or Enter. */
  readonly onPick?: (arc: PlacedArc) => void;
}

export function NetworkDiagram({ id, part, current, onKey, onPick }: NetworkDiagramProps): JSX.Element {
  const picture = useMemo(() => pictureNetwork(part, measureText), [part]);
  const { arcs, nodes } = picture;
  const [pointed, point] = useState<{ arc: PlacedArc; byKey?: boolean } | null>(null);
  const active = pointed && arcs.includes(pointed.arc) ? pointed.arc : undefined;

  const moveAbout = (key: string): boolean => {
    const by = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[key];
    if (key === 'Enter' && active) onPick?.(active);
    else if (key === 'Escape') point(null);
    else if (by) point({ arc: active ? (arcs[arcs.indexOf(active) + by] ?? active) : arcs[0], byKey: true });
    else return false;
    return true;
  };
  const look = (isCurrent: boolean): string => (isCurrent ? `current ${current?.mark ?? ''}` : '');

  const drawArc = (arc: PlacedArc): JSX.Element => (
    <g
      key={arc.id}
      class={`arc ${arc.kind.toLowerCase()} ${look(arc.id === current?.arc || arc === active)}`}
    >
      <path d={arc.line} />
      <path class="head" d={arc.head} />
      <g
        class={onPick && arc.range ? 'label pickable' : 'label'}
        onPointerEnter={() => onPick && point({ arc })}
        onPointerLeave={() => point(null)}
        onClick={() => onPick?.(arc)}
      >
        <rect {...frameOf(arc)} rx={4} />
        <text class="kind" {...arc.kindAt} font-size={KIND_FONT_SIZE}>
          {arc.kind}
        </text>
        {arc.label && <text {...arc.labelAt}>{arc.label}</text>}
      </g>
    </g>
  );
  // Drawn last, so that it lies on top where arcs run together.
  const lit = active ?? arcs.find((arc) => arc.id === current?.arc);
  const followed =
    active && !pointed?.byKey ? undefined : (lit ?? nodes.find((node) => node.id === current?.node));
  return (
    <Viewport
      id={id}
      subject={`${part.index} ${part.name}`}
      label={
        onPick
          ? t('The network of {0}. The arrow keys move from arc to arc.', part.name)
          : t('The network of {0}', part.name)
      }
      content={picture}
      follow={followed && frameOf(followed)}
      caption={active && <div>{meaningOf(active)}</div>}
      onKey={onKey ?? moveAbout}
      onBlur={() => point(null)}
    >
      {() => (
        <g class="network" font-size={NETWORK_FONT_SIZE}>
          {arcs.map(drawArc)}
          {lit && (
            <g class={`arc ${look(true)}`}>
              <path d={lit.line} />
              <path class="head" d={lit.head} />
            </g>
          )}
          {nodes.map((node) => (
            <g
              key={`node ${node.id}`}
              class={`state ${node.partial ? 'partial' : ''} ${look(node.id === current?.node)}`}
            >
              <rect {...frameOf(node)} rx={node.height / 2} />
              <text {...node.textAt}>{node.text}</text>
            </g>
          ))}
        </g>
      )}
    </Viewport>
  );
}

function frameOf({ x, y, width, height }: Box): Box {
  return { x, y, width, height };
}

function meaningOf({ kind, label }: PlacedArc): string {
  switch (kind) {
    case 'CAT':
      return t('CAT reads any word of the class {0}.', label);
    case 'WRD':
      return t('WRD reads the word "{0}".', label);
    case 'PUSH':
      return t('PUSH goes through the network of {0}. Click to open it.', label);
    case 'JUMP':
      return t('JUMP goes on without reading a word.');
    case 'POP':
      return t('POP leaves this network for the one that pushed it.');
  }
}
