const PAGE = /^\/(crew|hire|admin(?!\/queues))\//;

/**
 * People and survey tools leave a part of a page's path empty, or leave a placeholder such as %ID% in it. The router
 * would refuse either before any site could answer with a page.
 */
export function routable(url: string): string {
  if (!PAGE.test(url)) return url;
  const [path] = url.split('?');
  const tidy = path.replace(/\/+/g, '/').replace(/\/$/, '');
  return (isDecodable(tidy) ? tidy : tidy.replaceAll('%', '%25')) + url.slice(path.length);
}

function isDecodable(path: string): boolean {
  try {
    decodeURI(path);
    return true;
  } catch {
    return false;
  }
}
