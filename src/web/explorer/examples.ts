const PORTFOLIO = `# The best portfolio. The green button runs it.
query Portfolio($caseId: ID!) {
  portfolio(caseId: $caseId) {
    status
    value
    cost
    warnings {
      message
    }
    projects {
      name
      outcome
      value
    }
  }
}
`;

const LIVE = `# Sends the portfolio again after each change.
subscription LivePortfolio($caseId: ID!) {
  portfolio(caseId: $caseId) {
    revision
    result {
      status
      provisional
      value
      selected
    }
    failure {
      message
    }
  }
}
`;

const WHAT_IF = `# A what-if leaves the case as it is.
query WhatIf($caseId: ID!) {
  portfolio(caseId: $caseId, whatIf: { interactions: false }) {
    status
    value
    selected
  }
}
`;

const CASES = `# Run this first, and put a case's id
# in the other tabs.
query Cases {
  cases {
    items {
      id
      name
    }
  }
}
`;

/** The tabs to start from. An administrator's link names no case, so theirs begin with the list of cases. */
export function exampleTabs(caseId: string | undefined): { query: string }[] {
  const variable = `$caseId: ID! = ${JSON.stringify(caseId ?? "")}`;
  const ofTheCase = [PORTFOLIO, LIVE, WHAT_IF].map((query) => ({
    query: query.replace("$caseId: ID!", () => variable),
  }));
  return caseId === undefined ? [{ query: CASES }, ...ofTheCase] : ofTheCase;
}
