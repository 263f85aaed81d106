--[==[ long ]] comment ]==] -- short
x = -0x.8p+1 ^ #"\x41\65\u{20AC}\z
  \n" .. [=[ ]] ]=] // 3. % .5e3 << ~1 | 2 & 3 ~= not true and 'a' or (false)
