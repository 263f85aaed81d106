x = = 1
if x = 1 then f(1 2) end
t = {1 2}
function (a b) return @ end
for i do end
