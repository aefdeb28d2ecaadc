/** What may surprise a requester, in the API's words and in those of the pages, which name no field. */
export interface Warning {
  detail: string;
  plain: string;
}

export function warning(detail: string, plain = detail): Warning {
  return { detail, plain };
}

export function warningsAmong(found: (Warning | false | undefined)[]): Warning[] {
  return found.filter((each) => typeof each === 'object');
}
