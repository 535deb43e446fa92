select t.end, "from", 'it''s not' As selected -- or not
from t /* where */ wHeRe größe in (:limit);
