#!/usr/bin/env bash
# The lab's first process: start.sh ID BUILD MODE GRACE [COMMAND...]
# shellcheck source=tools/lab/parts.sh
source "$(dirname "${BASH_SOURCE[0]}")/parts.sh"
(($$ == 1)) || fail 'start the lab with tools/lab.sh'
id=$1 build=$2 mode=$3 grace=$4
shift 4

# With a /run of its own, the names of its namespaces are its own too. It has no DNS server.
mount -t tmpfs -o mode=755 lab /run
[[ ! -e /etc/resolv.conf ]] || mount --bind /dev/null /etc/resolv.conf
mkdir -m 700 "$state" "$state/bin"
ln -s "$root/tools/lab/lab.sh" "$state/bin/lab"
ln -s "${built_files[@]/#/$build/}" "$state/bin"
echo "$grace" >"$state/grace"
PATH=$state/bin:$PATH

build_network
make_credentials
start_coturn
set_mode "$mode"

(($#)) || cat >&2 <<END
The lab is up in mode $mode, until this shell ends. Try: lab at east plenum list; lab help
From another terminal: tools/lab.sh --enter $id
END
lab run "$@"
