#include "files/read.hpp"
