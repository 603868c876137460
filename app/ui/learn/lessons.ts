/** The lessons. In their text, `backticks` mark notation. */
import type { GraphExample } from '../../worker/datalog/datalog-views';
import type { StageId, Subject } from '../../worker/inspector/subject';

interface Teaching {
  readonly title: string;
  readonly text: readonly string[];
  readonly exercise: { readonly task: string; readonly solution: string };
}

export interface HedgeLesson extends Teaching {
  /** What the live example starts with. */
  readonly subject: Subject & { readonly source: { readonly text: string }; readonly hedge: string };
  readonly stage: StageId;
  /** What stands beside the graph. */
  readonly aside: 'run' | 'compare';
}

export type Lesson = HedgeLesson | (Teaching & { readonly graph: GraphExample });

const LISTS_AND_ITEMS = '(mu t. <(list + item) t*>)*';
const expression = (text: string, schema = '') => ({ kind: 'expression', text, schema }) as const;

export const LESSONS: readonly Lesson[] = [
  {
    title: 'What is a hedge?',
    text: [
      'A word is a row of letters. A hedge is a row of letters and trees, where a tree is just another hedge in brackets. So `a ⟨b c⟩ ⟨⟩` is a hedge of three things: a letter, a tree that holds two letters, and an empty tree.',
      'An XML element becomes a tree that starts with its name: `<list><item/></list>` is `⟨list ⟨item⟩⟩`. You can type `<` and `>` for the brackets.',
      'Written out from left to right, brackets and all, a hedge is a nested word. Press play, and watch one being read. Each `⟨` puts something on the stack, and its `⟩` takes it off again.',
    ],
    subject: {
      source: { kind: 'rules', text: 'initial q\ntree-initial q\nfinal q\nq -a, b, c-> q\nq @ q -> q' },
      projection: 'none',
      hedge: 'a <b <c a>> <> c',
    },
    stage: 'sha',
    aside: 'run',
    exercise: {
      task: 'Write the hedge of two trees in which the first holds `a`, and the second holds `b` and then an empty tree.',
      solution: '<a> <b <>>',
    },
  },
  {
    title: 'Expressions for hedges',
    text: [
      'Regular expressions carry over: `e f` is one after the other, `e + f` is either, `e*` is any number and `e?` is at most one. `⟨e⟩` is a tree whose inside fits `e`. The wildcard `_` is any letter, and `any` is any hedge.',
      'A star repeats sideways. To repeat downwards, name the expression and use the name inside a tree: `mu z. ⟨a z*⟩` is a tree that holds an `a` and then any number of trees of the same kind.',
      'Change the hedge until it is rejected, or the expression until it is accepted again.',
    ],
    subject: { source: expression('mu z. <a z*>'), projection: 'none', hedge: '<a <a> <a <a>>>' },
    stage: 'minimal',
    aside: 'run',
    exercise: {
      task: 'Write an expression for all the hedges that have no letter at all, such as `⟨⟩ ⟨⟨⟩ ⟨⟩⟩`. The empty hedge is one of them.',
      solution: '(mu z. <z*>)*',
    },
  },
  {
    title: 'Stepwise hedge automata',
    text: [
      'On letters, a stepwise hedge automaton is an ordinary word automaton. At a `⟨` it puts its state aside, and starts afresh in the tree-initial state, which the `⟨⟩` arrow points at.',
      'At the `⟩` it has two states: `q` from outside, and `p` in which the inside ended. An apply rule `q @ p → r` says how to go on. It is drawn as a dashed arrow from `q` to `r`, labelled `@p`, so a whole tree acts like the one letter `p`.',
      'This automaton accepts if the number of `a`s, at all depths together, is even.',
    ],
    subject: {
      source: {
        kind: 'rules',
        text: 'initial even\ntree-initial even\nfinal even\neven -a-> odd\nodd -a-> even\neven @ even -> even\neven @ odd -> odd\nodd @ even -> odd\nodd @ odd -> even',
      },
      projection: 'none',
      hedge: 'a <a <a>> <a>',
    },
    stage: 'sha',
    aside: 'run',
    exercise: {
      task: 'Write an expression for the hedges that consist of trees only, each of which holds an even number of `a`s and nothing else.',
      solution: '<(a a)*>*',
    },
  },
  {
    title: 'Guessing, and doing without it',
    text: [
      'To accept `any ⟨a⟩ any`, an automaton may guess which tree is the `⟨a⟩`. It accepts if some guess works out. Play the run: several states are lit at once, one for each guess that is still alive.',
      'Now choose Deterministic, above the graph. Each of its states is such a set of guesses, just as for word automata. That works because every tree starts afresh: what happens inside does not depend on the state outside.',
      'Minimal then merges the states that no hedge can tell apart. The sets can be exponentially many, which is why wide queries are built on the fly.',
    ],
    subject: { source: expression('any <a> any'), projection: 'none', hedge: '<a a> <a> <>' },
    stage: 'sha',
    aside: 'run',
    exercise: {
      task: 'Write an expression for the hedges in which the letter `a` is the last thing but one at the top level. The last may be a letter or a tree.',
      solution: 'any a (_ + <any>)',
    },
  },
  {
    title: 'What cannot matter',
    text: [
      'Is the first tree a `list` with an `item` among its children? After `⟨item`, the answer is no. After `⟨list ⟨list`, the inside of that inner list cannot change the answer, whatever it holds. Such a subhedge is irrelevant, and a run may jump to its closing bracket.',
      'A schema says which hedges can occur at all: here, trees that start with `list` or `item`. Hedges outside it need not be told apart, so a schema makes more subhedges irrelevant.',
      'The orange states are projection states. Use the button with two arrowheads to go from jump to jump.',
    ],
    subject: {
      source: expression('<list any <item any> any> any', LISTS_AND_ITEMS),
      projection: 'congruence',
      hedge: '<list <list <item> <item>> <item <list>> <list>> <item>',
    },
    stage: 'projected',
    aside: 'run',
    exercise: {
      task: 'Write an expression for the hedges that start with a tree whose first thing is the letter `item`.',
      solution: '<item any> any',
    },
  },
  {
    title: 'Safe-no-change projection',
    text: [
      'An automaton that starts every tree afresh cannot know whether the tree matters. A downward automaton can: its opening rules, the dotted arrows, carry knowledge from outside into the tree.',
      'Safe-no-change projection passes down a set `P`: the states from which, however the tree goes on, the state outside will stay as it is. On reaching one of them the run jumps. It also jumps in a state that nothing can change any more.',
      'Each state here shows a state of the minimal automaton, and which set it was handed. Follow `⟨list ⟨list`: an inner list leaves the outer one as it was, so it is skipped.',
    ],
    subject: {
      source: expression('<list any <item any> any> any', LISTS_AND_ITEMS),
      projection: 'safe-no-change',
      hedge: '<list <list <item> <item>> <item <list>> <list>>',
    },
    stage: 'projected',
    aside: 'run',
    exercise: {
      task: 'Write an expression for the hedges that have, somewhere at the top level, a tree with the letter `a` directly inside it.',
      solution: 'any <any a any> any',
    },
  },
  {
    title: 'Why safe-no-change misses what congruence finds',
    text: [
      'Now the first tree may be a `list` or an `item`, and needs an `item` child. After `⟨list ⟨item` the answer is yes, so the inside of that item is irrelevant.',
      'Safe-no-change does not see it. The item does change the state outside, and its own state can still change too: the minimal automaton notes whether it has an `item` child, which would matter if it stood at the top.',
      'Congruence projection asks a better question: can the rest of this tree lead to two states that differ here? It passes down a difference relation `D`, the pairs of states that some way of going on tells apart. With no such pair in reach, it jumps. It finds every irrelevant subhedge that can be found without reading the skipped ones.',
    ],
    subject: {
      source: expression('<_ any <item any> any> any', LISTS_AND_ITEMS),
      projection: 'congruence',
      hedge: '<list <item <list> <list> <list> <list> <list> <list>>>',
    },
    stage: 'projected',
    aside: 'compare',
    exercise: {
      task: 'Write an expression for the hedges that have the letter `a` somewhere, at any depth.',
      solution: 'mu z. any (a + <z>) any',
    },
  },
  {
    title: 'Selecting nodes, as early as can be',
    text: [
      'An automaton says yes or no, but a query selects nodes. So put the extra letter `x` on one node, and ask whether that hedge is accepted. A node is an answer if it is.',
      'One run serves for all nodes. Wherever `x` could lead to acceptance, a copy of the run reads it, and the node becomes a candidate. It waits until its copy reaches a state from which every way of going on is accepted, or none is.',
      'Here an `a` is selected at the very name of its `b`, and rejected only when it closes without one. Use the tick button to go from decision to decision. Then try `/r/a[b]`, which can skip more: below a child of `r`, no answer can come.',
    ],
    subject: {
      source: { kind: 'xpath', text: '//a[b]' },
      projection: 'congruence',
      hedge: '<r <a <c> <b> <c>> <a <c <a <b>>>>>',
    },
    stage: 'final',
    aside: 'run',
    exercise: {
      task: 'Write `/a[b]` as an expression with x: one tree that holds `a`, then `x`, and then any hedge with a tree at its top level that starts with `b`.',
      solution: '<a x any <b any> any>',
    },
  },
  {
    title: 'Graphs, and what a query needs of them',
    text: [
      'An automaton reads a tree once, from start to end. To go back, or along a reference, Hedgerow takes the data for a graph and compiles the query to Datalog. The example is from Azimov, Niehren and Salvati.',
      '`edge_a` follows the edges labelled `a`, `/` goes on from there, and `[P]?` keeps the nodes from which `P` leads somewhere. Each step becomes a rule: a `q` collects the nodes reached so far, and a `c` is a question about one node.',
      'Node 5 passes the filter too, and a bottom-up evaluation would find that out. Top-down, `c1` is only asked of 1, 4 and 6, so 5 is never visited. `c2` is asked of node 2 twice, and its rule fires once: the answer is remembered. That keeps the time linear in the needed subgraph.',
      'Try `goto([edge_b/edge_c])`, which needs no start node. It begins at every edge labelled `b`, so it finds 5 too, and never visits 0 or 6.',
    ],
    graph: {
      query: 'edge_a/[edge_b/edge_c]?',
      start: '0',
      edges: 'source,label,target\n0,a,1\n0,a,4\n0,a,6\n1,b,2\n4,b,2\n5,b,2\n2,c,3',
    },
    exercise: {
      task: 'Write a query that leads from 0 to 5, and to no other node. `edge_b^-1` goes against an edge, and `[not F]` keeps the nodes where `F` fails.',
      solution: 'edge_a/edge_b/edge_b^-1[not [edge_a^-1]]',
    },
  },
];
