// A user's stand-in, from before this library was built in.
include "qelib1.inc";
opaque ZZ a,b;
gate U1q(theta,phi) a { U(theta,phi-pi/2,pi/2-phi) a; }
