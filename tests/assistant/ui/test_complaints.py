from streamlit.testing.v1 import AppTest


def complaining():
    from assistant.ui import session
    from planning.faults import Fault

    session.complain([Fault(text="one"), Fault(text="two"), Fault(text="three", blocking=False)])


def test_remarks_are_not_counted_as_things_to_mend():
    faults, remarks = (element.proto.body for element in AppTest.from_function(complaining).run().get("html"))
    assert "2 things need mending" in faults
    assert "Three" not in faults
    assert "Three" in remarks
