{ Real arithmetic, the standard functions and fixed-point output. }
program numeric(output);
var x: real; i: integer;

function integral(function f(x: real): real; a, b: real): real;
const steps = 64;
var h, sum: real; i: integer;
begin
  h := (b - a) / steps; sum := f(a) + f(b);
  for i := 1 to steps - 1 do sum := sum + (2 + 2 * ord(odd(i))) * f(a + i * h);
  integral := sum * h / 3
end;

function bell(x: real): real;
begin bell := exp(-sqr(x)) end;

function wave(x: real): real;
begin wave := sin(x) * abs(cos(x)) end;

begin
  writeln(4 * arctan(1):8:5, sqrt(2):8:4, ln(10):8:4);
  writeln(integral(bell, -3, 3):8:4, integral(wave, 0, 1):8:4);
  for i := -3 to 3 do
  begin
    x := i * 1.3;
    writeln(x:6:2, trunc(x):4, round(x):4, x / 7:9:4)
  end;
  writeln(round(2.5):3, round(-2.5):3, 0.125:6:2, 12345.678:1:1, 7 / 2:5:1)
end.
