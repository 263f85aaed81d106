// Makes a compiler look to lrk like one that is neither GCC nor clang. The system's headers need to know
// better.
#pragma once

#include <bits/stdc++.h>
#include <boost/hana.hpp>

#undef __GNUC__
#undef __clang__
