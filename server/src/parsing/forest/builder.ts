import { type Edge, type Forest, NO_NODE, NO_RULE, type NodeId, type NodeKind } from './forest';

interface StoredNode {
  readonly kind: NodeKind;
  readonly label: string;
  readonly start: number;
  readonly end: number;
  readonly edges: Edge[];
}

/** Makes a forest that stores its edges. The caller shares nodes, and gives each one a finite tree. */
export class ForestBuilder {
  private readonly nodes: StoredNode[] = [];

  addNode(kind: NodeKind, label: string, start: number, end: number): NodeId {
    const node = this.nodes.push({ kind, label, start, end, edges: [] }) - 1;
    if (kind === 'word') this.addEdge(node, {});
    return node;
  }

  addEdge(node: NodeId, edge: Partial<Edge>): void {
    const { left = NO_NODE, right = NO_NODE, rule = NO_RULE, logWeight = 0 } = edge;
    this.nodes[node].edges.push({ left, right, rule, logWeight });
  }

  build(root: NodeId): Forest {
    const { nodes } = this;
    return {
      size: nodes.length,
      root,
      kind: (node) => nodes[node].kind,
      label: (node) => nodes[node].label,
      start: (node) => nodes[node].start,
      end: (node) => nodes[node].end,
      addEdges(node, list) {
        for (const { left, right, rule, logWeight } of nodes[node].edges)
          list.add(left, right, rule, logWeight);
      },
    };
  }
}
