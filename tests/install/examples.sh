# shellcheck shell=bash
# Builds the installed examples in both ways, and runs them against the installed server.

# compile COMPILER SOURCE PACKAGE [FLAG]...
compile() {
  local name=${2##*/} text flags
  text=$(pkg-config --cflags --libs "$3")
  # shellcheck disable=SC2162 # pkg-config escapes spaces with backslashes
  read -a flags <<<"$text"
  "$1" -Wall -Wextra -Werror "$2" -o "with-pkg-config/${name%.*}" "${flags[@]}" "${@:4}"
}

# The C++ wingman follows the C publisher, and `plenum watch` sees it do so.
# fly FOLDER FOM
fly() {
  local server wingman watch PLENUM_SERVER
  start "$1/server.txt" plenumd --listen sip:127.0.0.1:0 --state-dir "$1/state"
  server=$!
  await "$1/server.txt" '^ready sip:127\.0\.0\.1:[0-9]+$'
  read -r _ PLENUM_SERVER <"$1/server.txt"
  export PLENUM_SERVER

  start "$1/wingman.txt" "$1/federate" "$2"
  wingman=$!
  await "$1/wingman.txt" '^Waiting for a leader$'
  start "$1/watch.txt" plenum watch Airspace
  watch=$!
  await "$1/watch.txt" '^discover '

  start "$1/publisher.txt" "$1/publisher" "$2"
  wait $! || fail "$1/publisher failed"
  wait "$wingman" || fail "$1/federate failed"
  diff "$1/wingman.txt" <(
    echo 'Waiting for a leader'
    seq -f 'Following at %g m' 150 100 1050
    echo 'The leader is gone'
  )
  await "$1/watch.txt" '^reflect .* Altitude=1050'
  stop "$watch"
  stop "$server"
}

# check_examples PREFIX LIBRARY-FOLDER [LINK FLAG]...
check_examples() {
  local examples=$1/share/doc/plenum/examples fom=$1/share/plenum/fom/Airspace.xml
  local -x PKG_CONFIG_PATH=$2/pkgconfig
  mkdir with-pkg-config
  compile cc "$examples/publisher.c" plenum "${@:3}"
  compile c++ "$examples/federate.cpp" hla-rti1516e -std=c++11 "${@:3}"
  fly with-pkg-config "$fom"

  printf '%s\n' '#include <plenum/handover.hpp>' \
    'int main() { return plenum::outcomeName(plenum::Outcome::gone) != L"gone"; }' >extension.cpp
  compile c++ extension.cpp hla-rti1516e -std=c++11 "${@:3}"
  with-pkg-config/extension || fail "the installed handover extension does not work"

  quietly cmake -G Ninja -S "$examples" -B with-cmake -DCMAKE_PREFIX_PATH="$1" \
    -DCMAKE_CXX_STANDARD=20
  quietly cmake --build with-cmake
  fly with-cmake "$fom"
}
