// What an encoding helper throws.
#ifndef RTI_encoding_EncodingExceptions_h
#define RTI_encoding_EncodingExceptions_h

#include <RTI/Exception.h>
#include <RTI/encoding/EncodingConfig.h>

namespace rti1516e {

RTI_EXCEPTION(EncoderException)

} // namespace rti1516e

#endif
