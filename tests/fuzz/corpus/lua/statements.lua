local a <const>, b <close> = 1, nil
local function f(x, ...) return x, ... end
function t.u:m() self[1].k = f(a)"s"{1; k = 2, [3] = 4} end
for i = 1, 9, 2 do if i then goto next elseif b then break else f() end ::next:: end
for k, v in pairs(t) do while k do repeat local z until z end end
do return; end
