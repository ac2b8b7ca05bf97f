/** What one step found about a record's graph, kept so that the next need not find it again. */
export class Workspace {}
