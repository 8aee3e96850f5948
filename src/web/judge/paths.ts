/** The address of a topic or, without one, of the list of topics. */
export const pathTo = (caseId: string, matrix?: string): string =>
  `/cases/${caseId}/judge${matrix === undefined ? "" : `/${encodeURIComponent(matrix)}`}`;
