{ A search tree on the heap, walked with procedures as parameters. }
program tree(output);
type
  link = ^node;
  node = record key, count: integer; left, right: link end;
var
  root: link;
  i, seed: integer;

procedure insert(var at: link; k: integer);
begin
  if at = nil then
  begin
    new(at);
    with at^ do begin key := k; count := 1; left := nil; right := nil end
  end
  else if k < at^.key then insert(at^.left, k)
  else if k > at^.key then insert(at^.right, k)
  else at^.count := succ(at^.count)
end;

procedure walk(at: link; procedure visit(var n: node));
begin
  if at <> nil then
  begin
    walk(at^.left, visit); visit(at^); walk(at^.right, visit)
  end
end;

function sum(function weight(k: integer): integer): integer;
var total: integer;
  procedure add(var n: node);
  begin total := total + n.count * weight(n.key) end;
begin
  total := 0; walk(root, add); sum := total
end;

function square(k: integer): integer;
begin square := sqr(k) end;

procedure print(var n: node);
begin write(n.key:4, '*', n.count:1) end;

procedure destroy(at: link);
begin
  if at <> nil then begin destroy(at^.left); destroy(at^.right); dispose(at) end
end;

begin
  root := nil; seed := 7;
  for i := 1 to 30 do
  begin
    seed := (seed * 75 + 74) mod 65537;
    insert(root, seed mod 13 - 6)
  end;
  walk(root, print); writeln;
  writeln('squares ', sum(square):1);
  destroy(root)
end.
