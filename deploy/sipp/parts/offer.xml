Content-Type: application/sdp
Content-Length: [len]

v=0
o=- 1 1 IN IP4 0.0.0.0
s=-
c=IN IP4 0.0.0.0
t=0 0
m=application 9 @1@ *
a=setup:active
a=connection:new
a=plenum-version:1
a=[direction]
