// What native/report/src/html/ puts in the page, and what data.js makes of it.

/** Words and code by turns, starting with words. */
type Prose = string[];

interface Report {
  status: "ranked" | "no-failures" | "no-tests" | "error";
  message: string | null;
  model: string;
  /** The project's root, as a URL relative to the page. */
  root: string;
  notes: Prose[];
  leadingFailure: Failure | null;
  since: string;
  verdicts: EditVerdict[];
  edits: Edit[];
  editTotal: number;
  clues: Clue[];
  /** What stands before the first clue, if that is the verdict. */
  clueIntroduction: Prose | null;
  /** What stands before the first suspect. */
  introduction: Prose | null;
  showsScores: boolean;
  /** Whether the first suspect is told in full. */
  showsChain: boolean;
  leaders: Leader[];
  /** By leader. */
  derivations: Derivation[][];
  values: [rank: number, test: string, values: string[]][];
  fixes: Fix[];
  failures: Failure[];
  lines: [file: number, number: number, method: number, score: number, isChanged: number][];
  methods: [className: number, name: string][];
  classes: string[];
  files: { name: string; path: string | null }[];
  tracedTests: string[];
  gaps: [kind: string, message: string][];
  /** The lists above may be shorter. */
  totals: { lines: number; failed: number; passed: number; traced: number; gaps: number };
  seconds: [step: string, seconds: number][];
}

interface Leader {
  rank: number;
  leads: [cause: number, tests: string] | null;
  test: string | null;
  chain: Step[];
  reasons: [label: string, text: Prose][];
}

interface Fix {
  rank: number;
  title: string;
  lines: [sign: string, code: string][];
  evidence: string;
}

interface EditVerdict {
  kind: string;
  text: Prose;
  edits: Edit[];
  editTotal: number;
}

interface Edit {
  path: string;
  number: number;
  range: string;
  undoing: "mends" | "no-effect" | "not-tried";
  reason: Prose | null;
  lines: Fix["lines"];
  rest: string | null;
}

interface Clue {
  kind: string;
  path: string;
  number: number;
  code: string;
  text: Prose;
  afterSuspects: number;
}

interface Step extends Derivation {
  omitted: number;
}

/** What one line did, and what it had read by then. */
interface Derivation {
  place: Place & { isTest: boolean };
  text: Prose;
  inputs: Value[];
}

interface Value {
  text: string;
  isKnown: boolean;
  /** An index into its leader's derivations, perhaps past their end. Null if no traced line wrote it. */
  from: number | null;
}

interface Place {
  file: number;
  number: number;
}

interface Failure {
  test: string;
  shortName: string;
  exception: string;
  message: string;
  summary: string;
  rootCause: string | null;
  reproduced: boolean;
  place: Place | null;
  ranks: number[];
  cause: number | null;
}

type CodeLine = [number: number, text: string, colours: string];

interface Listing {
  file: number;
  isWhole: boolean;
  notes: string[];
  lines: CodeLine[];
}

interface SourceFile {
  name: string;
  path: string | null;
  /** What links call it: its name, or its path if another module has a file of that name. */
  address: string;
  /** Absent if the file was not found, or if there was no room for it. */
  listing?: Listing;
  code: Map<number, CodeLine>;
  ranked: Map<number, RankedLine>;
}

interface RankedLine extends Place {
  rank: number;
  score: number;
  isChanged: boolean;
  method: Method;
  values?: { test: string; named: string[] };
}

interface Method {
  className: string;
  name: string;
  /** Best first. */
  lines: RankedLine[];
}

/** All that the page shows follows from this, which is kept after the `#` of its address. */
interface Route {
  view: string;
  search: string;
  /** The package or class that the map shows. */
  zoom: string;
  file: string;
  line: string;
}

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

type Child = Node | string | null | undefined | false | Child[];
