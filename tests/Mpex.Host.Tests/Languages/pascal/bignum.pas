{ Long multiplication and division, digit by digit. }
program bignum(output);
const places = 20; base = 10000;
type number = array [1..places] of 0..9999;
var n: number; i: integer;

procedure times(var a: number; factor: integer);
var i, carry: integer;
begin
  carry := 0;
  for i := 1 to places do
  begin
    carry := carry + a[i] * factor;
    a[i] := carry mod base;
    carry := carry div base
  end
end;

function remainder(a: number; divisor: integer): integer;
var i, rest: integer;
begin
  rest := 0;
  for i := places downto 1 do
  begin
    rest := rest * base + a[i];
    a[i] := rest div divisor;
    rest := rest mod divisor
  end;
  remainder := rest
end;

procedure print(var a: number);
var i, top: integer;
begin
  top := places;
  while (top > 1) and (a[top] = 0) do top := pred(top);
  write(a[top]:1);
  for i := top - 1 downto 1 do
    write(a[i] div 1000:1, a[i] div 100 mod 10:1, a[i] div 10 mod 10:1, a[i] mod 10:1);
  writeln
end;

begin
  for i := 2 to places do n[i] := 0;
  n[1] := 1;
  for i := 2 to 52 do times(n, i);
  writeln(remainder(n, 53):1, ' ', remainder(n, 9973):1, ' ', maxint:1);
  print(n)
end.
