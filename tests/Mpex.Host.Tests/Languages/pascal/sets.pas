{ Sets of numbers, characters and enumerated values. }
program sets(output);
type
  day = (mon, tue, wed, thu, fri, sat, sun);
  numbers = set of 0..200;
var
  candidates, primes: numbers;
  small: set of 0..31;
  work, rest: set of day;
  vowels: set of char;
  i, k: integer;
  d: day;
  c: char;

function size(s: numbers): integer;
var i, n: integer;
begin
  n := 0;
  for i := 0 to 200 do if i in s then n := n + 1;
  size := n
end;

begin
  candidates := [2..200]; primes := [];
  for i := 2 to 200 do
    if i in candidates then
    begin
      primes := primes + [i];
      k := i;
      while k <= 200 do begin candidates := candidates - [k]; k := k + i end
    end;
  writeln(size(primes):1, ' primes, ', size(primes * [100..200]):1, ' above 100');
  k := 20;
  small := primes * [0..k];
  for i := -1 to 40 do if i in small then write(i:3);
  writeln;
  writeln(ord(small <= primes):2, ord(small >= primes):2, ord(candidates = []):2, ord(small <> [2, 3]):2);
  work := [mon..fri]; rest := [mon..sun] - work + [wed];
  for d := sun downto mon do write(ord(d in work * rest):2, ord(d in rest):1);
  writeln;
  vowels := ['a', 'e', 'i', 'o', 'u'];
  for c := 'a' to 'z' do if not (c in vowels + ['w'..'y']) then write(c);
  writeln
end.
