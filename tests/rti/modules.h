/* The FOM modules of these tests. What the later ones add is in brackets.
 *
 *   Vehicle: position, speed, (colour)     Signal: strength, (origin)
 *     Aircraft: altitude                     Alarm: cause
 *       (Glider: lift)                         (Siren: pitch)
 *     Ship: draught
 *
 * Speed, altitude and Alarm are best effort. */
#ifndef PLENUM_TESTS_RTI_MODULES_H
#define PLENUM_TESTS_RTI_MODULES_H

#include <plenum/federation.h>

enum test_module {
  BASE_MODULE,
  MORE_CLASSES_MODULE,
  MORE_MEMBERS_MODULE,
  CONFLICTING_MODULE,
  BROKEN_MODULE
};

plenum_module test_module(enum test_module which);

#endif
