#!/usr/bin/env bash
# Builds each earlier release from the git history. Its data folder must open in this one, and its examples must run.
set -euo pipefail
cd "$(dirname "$0")/.."
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
chmod 755 "$folder"

check_release() {
  local version=${1%:*}
  mkdir "$folder/$version"
  git archive "${1#*:}" | tar -x -C "$folder/$version"
  (cd "$folder/$version" && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error && npm run --silent build) >/dev/null
  node scripts/open-release.mjs "$folder/$version"
  echo "The data folder and the examples of $version work."
}

# Each check keeps about one core busy, so they run side by side.
checks=()
for release in 1.0.0:e3c99dc 1.1.0:a5fa6d1 1.2.0:31229b1; do
  check_release $release &
  checks+=($!)
done
status=0
for check in "${checks[@]}"; do wait "$check" || status=1; done
exit $status
