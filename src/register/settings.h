/* A registration's settings: defaults, presets and checks. */
#ifndef REGISTER_SETTINGS_H
#define REGISTER_SETTINGS_H

#include "base/error.h"

lr_status settings_import(const lr_registration_params *params, lr_registration_params *settings);

#endif
