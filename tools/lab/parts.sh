# shellcheck shell=bash
# Everything that runs inside the lab sources this.
set -euo pipefail
shopt -s extglob inherit_errexit

root=$(realpath -- "$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")/../..")

fail() {
  echo "lab: $1" >&2
  exit "${2:-1}"
}

# shellcheck source=tools/lab/plan.sh
source "$root/tools/lab/plan.sh"
# shellcheck source=tools/lab/daemons.sh
source "$root/tools/lab/daemons.sh"
# shellcheck source=tools/lab/network.sh
source "$root/tools/lab/network.sh"
# shellcheck source=tools/lab/servers.sh
source "$root/tools/lab/servers.sh"
# shellcheck source=tools/lab/modes.sh
source "$root/tools/lab/modes.sh"
# shellcheck source=tools/lab/faults.sh
source "$root/tools/lab/faults.sh"
